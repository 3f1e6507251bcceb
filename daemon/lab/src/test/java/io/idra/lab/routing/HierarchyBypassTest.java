package io.idra.lab.routing;

import static io.idra.lab.routing.LinkStateTest.known;
import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AbstractNode;
import io.idra.protocol.api.Bypass;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.LevelWeight;
import io.idra.protocol.api.Lightpath;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * ALG3_H in real speakers. Where the threshold is 100, abstracts stay as they were at the start, and with Tp of 2% a
 * channel that has at most two fibres free is obstruct-sensitive.
 */
class HierarchyBypassTest {
    private static final String STALE = "threshold = 100, sensitivity = 2, paths = 1";

    /** From s to t, straight through m or the long way through p and q. Only m's inside is narrow. */
    private static Scene.Plan detour(String strategy, int fibresInM, String... areas) {
        Scene.Plan plan = new Scene.Plan("grid.channels = 1\nrouting { strategy = " + strategy + ", " + STALE + " }")
                .pairs("fibres = 9", "o", "s", "p", "q", "t")
                .pairs("fibres = " + fibresInM, "m")
                .chain("fibres = 9", "o", "s", "m", "t")
                .chain("fibres = 9", "s", "p", "q", "t");
        for (int i = 0; i < areas.length; i++) {
            plan.domain("osmpqt".substring(i, i + 1), "domain.area = \"" + areas[i] + "\"");
        }
        return plan;
    }

    private static String route(Scene scene, String name) {
        Lightpath lit = scene.create("o", request(name, "w", "t:e")).get();
        assertThat(lit.getAttempts()).isEqualTo(1);
        return String.join("", lit.getPath().getDomainPathList());
    }

    /** The bypass is the origin's in a flat network and round a whole area, and s's inside the area that s leads into. */
    @ParameterizedTest
    @ValueSource(strings = {",,,,,", "A,A,B,C,C,D", "A,B,B,B,B,B", "A,B/1,B/2/i,B/3,B/3,B/4"})
    void aBypassIsTakenOnlyWhenTheChannelIsReallyGone(String areas) throws Refused {
        Scene scene = detour("alg3h", 2, areas.split(",")).start();

        assertThat(route(scene, "first")).isEqualTo("osmt");
        assertThat(route(scene, "second")).isEqualTo("osmt");
        assertThat(scene.link("m", "inside").getFreeList()).containsExactly(0);
        assertThat(route(scene, "third")).isEqualTo("ospqt");

        scene.delete("o", "first");
        assertThat(route(scene, "fourth")).isEqualTo("osmt");
        for (String name : List.of("second", "third", "fourth")) {
            scene.delete("o", name);
        }
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void firstFitCarriesNoBypass() {
        Scene scene = detour("first-fit", 1).start();
        route(scene, "first");

        assertThat(scene.create("o", request("second", "w", "t:e")).refusal().getMessage())
                .contains("no free channel inside m");
    }

    @Test
    void aLinkThatWasNotObstructSensitiveHasNoBypass() {
        Scene scene = detour("alg3h", 3).start();
        List.of("first", "second", "third").forEach(name -> route(scene, name));

        assertThat(scene.create("o", request("fourth", "w", "t:e")).refusal().getCause())
                .isEqualTo(Cause.NO_CHANNEL);
    }

    @Test
    void aRequestCranksBackToTheFirstDomainOfTheBypassAndNoFurther() {
        Scene scene = detour("alg3h", 1).start();
        route(scene, "first");
        scene.sent.clear();

        route(scene, "second");

        assertThat(signals(scene)).startsWith("os", "sm", "ms", "sp", "pq", "qt", "tq", "qp", "ps", "so");
    }

    @Test
    void withNoWayRoundInsideAnAreaTheRequestCranksBackOutOfIt() {
        Scene scene = new Scene.Plan("grid.channels = 1\nrouting { strategy = alg3h, " + STALE + " }")
                .pairs("fibres = 9", "o", "k", "l", "p", "q", "r", "s", "t")
                .pairs("fibres = 9", "m")
                .chain("fibres = 9", "o", "k", "l")
                .chain("fibres = 1", "l", "m")
                .chain("fibres = 9", "m", "t")
                .chain("fibres = 9", "o", "p", "q", "r", "s", "t")
                .domain("k", "domain.area = \"B/1\"")
                .domain("l", "domain.area = \"B/2\"")
                .domain("m", "domain.area = \"B/2\"")
                .start();
        assertThat(route(scene, "first")).isEqualTo("oklmt");
        scene.sent.clear();

        assertThat(route(scene, "second")).isEqualTo("opqrst");
        assertThat(signals(scene)).startsWith("ok", "kl", "lk", "ko", "op");
    }

    @Test
    void aFurtherAttemptTakesTheNextChannel() {
        Scene scene = new Scene.Plan("grid.channels = 3\nrouting { strategy = first-fit, attempts = 2, " + STALE + " }")
                .pairs("fibres = 1", "o", "t")
                .chain("fibres = 9", "o", "t")
                .start();
        scene.create("t", request("one", "w", "e").setChannel(1)).get();

        Lightpath lit = scene.create("o", request("x", "e", "t:e")).get();

        assertThat(List.of(lit.getPath().getChannel(), lit.getAttempts())).containsExactly(2, 2);
        assertThat(scene.create("o", request("y", "e", "t:e")).refusal().getMessage())
                .contains("no free channel inside t", "2 attempts failed");
    }

    @Test
    void aChannelIsTheSameFrequencyInDomainsWhoseGridsDiffer() {
        Scene scene = new Scene.Plan("grid { channels = 3, first-thz = 193.1 }\nrouting.strategy = first-fit")
                .pairs("fibres = 1", "o", "t")
                .pairs("fibres = 1, usable = [0, 1, 1]", "m")
                .domain("m", "grid.first-thz = 193.15, domain.area = M")
                .chain("fibres = 1", "o", "m", "t")
                .start();

        assertThat(scene.create("o", request("x", "w", "t:e")).get().getPath().getFrequencyThz())
                .isEqualTo(193.2);
    }

    @Test
    void aRestorationTakesAnyChannelThatIsFree() throws Refused {
        Scene scene = new Scene.Plan("grid.channels = 2\nrouting { strategy = first-fit, " + STALE + " }")
                .pairs("fibres = 1", "o", "m", "p", "q", "t")
                .chain("fibres = 1", "o", "m", "t")
                .chain("fibres = 1", "o", "p", "q", "t")
                .start();
        assertThat(route(scene, "x")).isEqualTo("omt");
        scene.create("q", request("unheard-of", "w", "e").setChannel(1)).get();

        scene.setLink("m", "inside", false);
        scene.network.runFor(Duration.ofSeconds(1));

        assertThat(scene.show("o", "x").getPath().getDomainPathList()).containsExactly("o", "p", "q", "t");
        assertThat(scene.show("o", "x").getPath().getChannel()).isEqualTo(2);
    }

    private static List<String> signals(Scene scene) {
        return scene.sent.stream()
                .filter(sent -> sent.type() == Scene.SIGNALLING)
                .map(sent -> sent.from() + sent.to())
                .toList();
    }

    /** The paper's Tables 1 and 2. No link has a length, so each counts 1 microsecond. */
    private static Scene paper(String aggregation) {
        return new Scene.Plan("grid.channels = 4\nrouting { strategy = alg3h, threshold = 6, aggregation = "
                        + aggregation + " }")
                .domain(
                        "X1",
                        inside(
                                "X",
                                "11 12 6,3,3,6",
                                "12 13 2,3,6,0",
                                "13 14 6,3,0,2",
                                "12 15 6,2,0,1",
                                "15 13 6,6,6,6",
                                "15 16 0,7,3,3",
                                "16 14 1,1,1,1",
                                "11 17 6,3,1,6",
                                "17 18 0,3,6,6",
                                "18 14 6,6,0,6"))
                .domain("X2", inside("X", "21 22 2,3,4,7", "21 23 1,5,3,2", "23 22 4,1,6,5"))
                .domain("X3", inside("X", "31 32 1,2,3,5"))
                .domain("Y1", "domain.area = Y\nnodes.D {}")
                .join("X1:X14", "X2:X21", "X14-X2", "sibling", usable("6,7,7,5"))
                .join("X1:X18", "X3:X31", "X18-X3", "sibling", usable("5,6,7,5"))
                .join("X3:X32", "X2:X23", "X3-X2", "sibling", usable("4,4,5,7"))
                .join("X2:X22", "Y1:D", "X-Y", "sibling", usable("4,3,2,3"))
                .start();
    }

    private static String inside(String area, String... links) {
        StringBuilder text = new StringBuilder("domain.area = " + area);
        for (String link : links) {
            String[] words = link.split(" ", -1);
            text.append("\nnodes { X%1$s {}, X%2$s {} }\nlinks.X%1$s-X%2$s { between = [X%1$s, X%2$s], %3$s }"
                    .formatted(words[0], words[1], usable(words[2])));
        }
        return text.toString();
    }

    private static String usable(String counts) {
        return "fibres = 10, usable = [" + counts + "]";
    }

    @Test
    void thePapersTable1IsFloodedAsItsAggregates() throws Refused {
        assertThat(known(paper("las"), "X1", "X2").getLinksList())
                .extracting(
                        AbstractLink::getFrom, AbstractLink::getTo, AbstractLink::getEnawList, AbstractLink::getDelayMs)
                .contains(tuple("X2:X21", "X2:X22", List.of(2, 3, 4, 7), 0.001));
        assertThat(known(paper("nas"), "X1", "X2").getNodesList())
                .extracting(AbstractNode::getName, AbstractNode::getEnawList, AbstractNode::getDelayMs)
                .contains(tuple("X2:X21", List.of(2, 5, 4, 7), 0.001));
    }

    @Test
    void explainGivesFpAtEachLevelAndThePapersBypassThroughX3() {
        List<Candidate> candidates = paper("las")
                .path("X1", query("X11", "Y1:D").setChannel(1).setExplain(true))
                .get()
                .getCandidatesList();

        // X1 has a path with 6 fibres free to each exit. Beyond it come X21-X22 and X-Y, or X3, X3-X2, X23-X22, X-Y.
        assertThat(candidates)
                .extracting(Candidate::getCourseList, Candidate::getChosen, Candidate::getReason)
                .containsExactly(
                        tuple(List.of("X1", "X2", "Y"), true, ""),
                        tuple(List.of("X1", "X3", "X2", "Y"), false, "higher Fp"));
        assertThat(candidates.get(0).getPath().getDomainPathList()).containsExactly("X1", "X2", "Y1");
        assertThat(candidates.get(0).getLevelsList())
                .extracting(LevelWeight::getDelayMs, LevelWeight::getSensitive, LevelWeight::getFp)
                .containsExactly(tuple(0.004, 0, 0.0), tuple(0.002, 1, 0.001), tuple(0.0, 0, 0.0));
        assertThat(candidates.get(1).getFp()).isCloseTo(0.004, within(1e-12));
        assertThat(candidates.get(0).getBypassesList())
                .extracting(Bypass::getAroundFrom, Bypass::getAroundTo, Bypass::getCourseList)
                .containsExactly(tuple("X2:X21", "X2:X22", List.of("X1", "X3", "X2")));
    }
}
