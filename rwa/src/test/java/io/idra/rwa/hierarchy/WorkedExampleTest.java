package io.idra.rwa.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The example of the paper that defines ALG3_H, with a threshold of 6 and Tp of 50%. Its tables disagree with each
 * other, so both its Table 2 and its Table 3 are followed through. Channels count from 0 here, and from 1 there.
 */
class WorkedExampleTest {
    private static final int LIMIT = Weight.limit(6, 50);
    private static final List<Endpoint> X2_BORDERS = List.of(node("X21"), node("X22"), node("X23"));
    private static final Mesh TABLE_1 = new Mesh(
            4,
            List.of(
                    new Edge(node("X21"), node("X22"), way(1, 2, 3, 4, 7)),
                    new Edge(node("X21"), node("X23"), way(1, 1, 5, 3, 2)),
                    new Edge(node("X23"), node("X22"), way(1, 4, 1, 6, 5))));

    private final Map<String, Region> regions = new HashMap<>();

    @Test
    void lasTakesTheWidestPathForEachChannelOfAPair() {
        Summary las = Aggregation.LAS.summarise(4, X2_BORDERS, TABLE_1);

        assertThat(las.givenEdges()).hasSize(3).contains(new Edge(node("X21"), node("X22"), way(1, 2, 3, 4, 7)));
    }

    @Test
    void nasTakesTheBestOverAllOtherBorderNodes() {
        Summary nas = Aggregation.NAS.summarise(4, X2_BORDERS, TABLE_1);

        assertThat(nas.givenEdges()).isEmpty();
        assertThat(nas.spokes().get(node("X21"))).containsExactly(way(1, 2, 5, 4, 7));
    }

    @Test
    void table3GivesRoute1ItsWeights() {
        assertThat(route1Channel1().sum()).isEqualTo(2.5);
        assertThat(weight(4, 3, 3, 1, 1, 3, 5, 1, 3).sum()).isCloseTo(6, within(1e-9));
    }

    @Test
    void table3GivesRoute2ItsWeightsAndRoute1WinsOnChannel1() {
        Weight channel2 = weight(3, 1, 3, 4, 1, 2, 5, 1, 3);
        Weight channel3 = weight(3, 1, 1, 4, 1, 3, 5, 1, 2);
        Weight channel4 = weight(3, 1, 1, 4, 0, 5, 5, 1, 3);

        assertThat(channel2.sum()).isCloseTo(4.67, within(0.005));
        assertThat(channel3.sum()).isCloseTo(6.83, within(0.005));
        assertThat(channel4.sum()).isCloseTo(4.67, within(0.005));
        assertThat(Stream.of(channel2, channel3, channel4, weight(4, 3, 3, 1, 1, 3, 5, 1, 3), route1Channel1())
                        .min(Weight.LIGHTEST))
                .contains(route1Channel1());
    }

    @Test
    void route1OnChannel1BypassesX12ToX13ThroughX15() {
        table2();
        Errand errand = errand("X14");
        Course route = course("X11", "X12", "X13", "X14");

        List<Bypass> bypasses = Rule.ALG3_H.bypasses(errand, new Pick(route, 0, Weight.of(route, 0, LIMIT)), LIMIT);

        assertThat(bypasses).singleElement().satisfies(bypass -> {
            assertThat(List.of(bypass.aroundFrom(), bypass.aroundTo())).containsExactly(node("X12"), node("X13"));
            assertThat(bypass.course().stages().subList(bypass.first(), bypass.last() + 1))
                    .extracting(Stage::exit)
                    .containsExactly(node("X12"), node("X15"), node("X13"));
        });
    }

    @Test
    void table2sLinksMakeRoute2WinOnChannel4() {
        table2();
        Course route1 = course("X11", "X12", "X13", "X14", "X2", "X", "Y");
        Course route2 = course("X11", "X17", "X18", "X3", "X2'", "X", "Y");

        assertThat(Weight.of(route1, 0, LIMIT).levels())
                .extracting(Weight.Level::fp)
                .containsExactly(2.0, 0.5, 0.0);
        assertThat(Weight.of(route1, 1, LIMIT).sum()).isCloseTo(6, within(1e-9));
        assertThat(route2.free(0)).isZero();
        assertThat(Weight.of(route2, 1, LIMIT).sum()).isCloseTo(5.67, within(0.005));
        assertThat(Weight.of(route2, 2, LIMIT).sum()).isCloseTo(6.83, within(0.005));
        assertThat(Weight.of(route2, 3, LIMIT).sum()).isCloseTo(1.67, within(0.005));
        assertThat(Rule.ALG3_H.rank(List.of(route1, route2), channel -> true, LIMIT))
                .containsExactly(pick(route2, 3), pick(route1, 0));
        assertThat(Rule.FIRST_FIT.rank(List.of(route1, route2), channel -> true, LIMIT))
                .containsExactly(pick(route1, 0), pick(route2, 1));
    }

    @Test
    void equalSumsGoToTheHighestFThenTheShorterCourseThenTheLowestChannel() {
        link("A", 0, "B", way(1, 4, 5, 5, 4));
        link("A", 0, "C", way(1, 4, 4, 6, 6));
        link("A", 0, "D", way(2, 6, 6, 6, 6));
        List<Course> courses = List.of(course("A", "B"), course("A", "C"), course("A", "D"));

        assertThat(Rule.ALG3_H.rank(courses, channel -> true, LIMIT))
                .containsExactly(pick(courses.get(1), 2), pick(courses.get(2), 0), pick(courses.get(0), 1));
    }

    private static Pick pick(Course course, int channel) {
        return new Pick(course, channel, Weight.of(course, channel, LIMIT));
    }

    private static Weight route1Channel1() {
        return weight(4, 1, 2, 1, 1, 2, 5, 0, 4);
    }

    /** From H, L and F at each level. */
    private static Weight weight(int... figures) {
        List<Weight.Level> levels = new ArrayList<>();
        for (int i = 0; i < figures.length; i += 3) {
            levels.add(new Weight.Level(i / 3, 1000L * figures[i], figures[i + 1], figures[i + 2]));
        }
        return new Weight(levels);
    }

    /** Each node is a region. The logical links X1-X2 and X1-X3 start where the physical ones into X2 and X3 end. */
    private void table2() {
        List.of("X2", "X3", "X2'").forEach(name -> region(name, 1));
        List.of("X", "Y").forEach(name -> region(name, 2));
        link("X11", 0, "X12", way(1, 6, 3, 3, 6));
        link("X12", 0, "X13", way(1, 2, 3, 6, 0));
        link("X13", 0, "X14", way(1, 6, 3, 0, 2));
        link("X12", 0, "X15", way(1, 6, 2, 0, 1));
        link("X15", 0, "X13", way(1, 6, 6, 6, 6));
        link("X15", 0, "X16", way(1, 0, 7, 3, 3));
        link("X16", 0, "X14", way(1, 1, 1, 1, 1));
        link("X11", 0, "X17", way(1, 6, 3, 1, 6));
        link("X17", 0, "X18", way(1, 0, 3, 6, 6));
        link("X18", 0, "X14", way(1, 6, 6, 0, 6));
        link("X14", 0, "X2", way(1, 6, 7, 7, 5));
        link("X18", 0, "X3", way(1, 5, 6, 7, 5));
        link("X2", 1, "X", way(1, 2, 3, 4, 7));
        link("X3", 1, "X2'", way(1, 1, 2, 3, 5));
        link("X2'", 1, "X", way(3, 4, 4, 5, 7));
        link("X", 2, "Y", way(5, 4, 3, 2, 3));
    }

    private Region region(String name, int level) {
        return regions.computeIfAbsent(name, key -> new Region(level, 1, new Mesh(4, List.of())));
    }

    private void link(String a, int level, String b, Way way) {
        region(a, level).open(node(a), node(b), way, region(b, level));
        region(b, level).open(node(b), node(a), way, region(a, level));
    }

    private Errand errand(String to) {
        return new Errand(
                regions.get("X11"), node("X11"), regions.get(to), node(to), Slope.PEAK, door -> true, List.of(), -1);
    }

    private Course course(String... names) {
        List<Stage> stages = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            Region region = regions.get(names[i]);
            Region next = i + 1 < names.length ? regions.get(names[i + 1]) : null;
            Region.Door door = region.doors().stream()
                    .filter(each -> each.beyond().equals(next))
                    .findFirst()
                    .orElse(null);
            stages.add(
                    new Stage(region, node(names[i]), new Way(Slope.LEVEL, Figures.nothing(4)), node(names[i]), door));
        }
        return new Course(stages);
    }

    private static Endpoint node(String name) {
        return Endpoint.parse("x:" + name.replace("'", "-far"));
    }

    private static Way way(int delayMillis, int... free) {
        return new Way(Slope.LEVEL, Figures.of(1000 * delayMillis, 4, channel -> free[channel]));
    }
}
