package io.idra.rwa.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares the searches with lists of every path, on seeded random graphs. Policy is checked as a pattern. */
class BruteForceTest {
    private static final int CHANNELS = 3;
    private static final Pattern VALLEY_FREE = Pattern.compile("U*P?D*");

    @Test
    void aggregatesAreTheBestOverAllValleyFreePaths() {
        for (int seed = 0; seed < 300; seed++) {
            List<Edge> edges = edges(new Random(seed));
            List<Endpoint> borders = List.of(node(0), node(1), node(2), node(3));
            Mesh mesh = new Mesh(CHANNELS, edges);
            Summary las = Aggregation.LAS.summarise(CHANNELS, borders, mesh);
            Summary nas = Aggregation.NAS.summarise(CHANNELS, borders, mesh);
            Summary none = Aggregation.NONE.summarise(CHANNELS, borders, mesh);
            List<List<Edge>> toAny = new ArrayList<>();
            for (Endpoint b : borders.subList(1, 4)) {
                List<List<Edge>> paths = paths(edges, node(0), b);
                toAny.addAll(paths);
                assertThat(best(las.between(node(0), b))).as("seed " + seed).isEqualTo(bestOf(paths));
                assertThat(best(none.between(node(0), b))).as("seed " + seed).isEqualTo(bestOf(paths));
                for (List<Edge> path : paths) {
                    assertThat(nas.between(node(0), b))
                            .as("nas hides no path; seed " + seed)
                            .anyMatch(way -> way.slope().fits(slope(path))
                                    && way.figures().covers(bestOf(List.of(path))));
                }
            }
            assertThat(best(nas.spokes().getOrDefault(node(0), List.of()))).isEqualTo(bestOf(toAny));
        }
    }

    @Test
    void coursesAreTheKShortestValleyFreePaths() {
        for (int seed = 0; seed < 300; seed++) {
            List<Edge> edges = edges(new Random(seed));

            List<Course> courses = Courses.shortest(errand(edges), 5);

            assertThat(courses.stream().map(Course::delayMicros))
                    .as("seed " + seed)
                    .containsExactlyElementsOf(paths(edges, node(0), node(1)).stream()
                            .map(BruteForceTest::delay)
                            .sorted()
                            .limit(5)
                            .toList());
            assertThat(courses.stream().map(BruteForceTest::exits)).doesNotHaveDuplicates();
        }
    }

    @Test
    void aSensitiveHopHasABypassWheneverTheChannelHasAWayRoundIt() {
        int seen = 0;
        for (int seed = 0; seed < 1000; seed++) {
            List<Edge> edges = edges(new Random(seed));
            Errand errand = errand(edges);
            for (Course course : Courses.shortest(errand.on(0), 1)) {
                List<Bypass> bypasses = Bypass.of(errand, course, 0, 1);
                for (Stage stage : course.stages().subList(0, course.stages().size() - 1)) {
                    boolean avoidable = paths(edges, node(0), node(1)).stream()
                            .anyMatch(path -> path.stream()
                                    .allMatch(edge -> edge.way().figures().free(0) > 0
                                            && !(edge.a().equals(stage.exit())
                                                    && edge.b()
                                                            .equals(stage.door().entry()))));
                    assertThat(bypasses.stream()
                                    .anyMatch(bypass -> bypass.aroundFrom().equals(stage.exit())))
                            .as("seed " + seed)
                            .isEqualTo(avoidable && stage.door().way().figures().free(0) == 1);
                }
                for (Bypass bypass : bypasses) {
                    seen++;
                    List<Endpoint> old = exits(course);
                    List<Endpoint> around = exits(bypass.course());
                    List<Endpoint> spliced = new ArrayList<>(old.subList(0, bypass.first()));
                    spliced.addAll(around.subList(bypass.first(), bypass.last()));
                    spliced.addAll(old.subList(old.indexOf(around.get(bypass.last())), old.size()));
                    assertThat(spliced).isEqualTo(around);
                    assertThat(bypass.course().free(0)).isPositive();
                }
            }
        }
        assertThat(seen).isGreaterThan(100);
    }

    @Test
    void aDeadEndLeavesOnlyTheSlopesThatItDoesNotDisprove() {
        for (Slope claimed : Slope.values()) {
            for (Slope disproved : List.of(Slope.UP, Slope.DOWN, Slope.PEAK)) {
                Slope left = claimed.without(disproved);
                for (Slope actual : Slope.values()) {
                    assertThat(left != null && left.fits(actual))
                            .as(claimed + " but not " + disproved + " may be " + actual)
                            .isEqualTo(claimed.fits(actual) && !actual.fits(disproved));
                }
            }
        }
    }

    private static List<Endpoint> exits(Course course) {
        return course.stages().stream().map(Stage::exit).toList();
    }

    private static Errand errand(List<Edge> edges) {
        List<Region> regions = IntStream.range(0, 7)
                .mapToObj(i -> new Region(0, 1, new Mesh(CHANNELS, List.of())))
                .toList();
        for (Edge edge : bothWays(edges)) {
            regions.get(index(edge.a())).open(edge.a(), edge.b(), edge.way(), regions.get(index(edge.b())));
        }
        return new Errand(regions.get(0), node(0), regions.get(1), node(1), Slope.PEAK, door -> true, List.of(), -1);
    }

    private static List<Edge> edges(Random random) {
        List<Edge> edges = new ArrayList<>();
        boolean commercial = random.nextBoolean();
        for (int a = 0; a < 7; a++) {
            for (int b = 0; b < a; b++) {
                if (random.nextInt(100) < 45) {
                    Slope slope = commercial ? Slope.values()[random.nextInt(4)] : Slope.LEVEL;
                    Figures figures = Figures.of(1 + random.nextInt(9), CHANNELS, channel -> random.nextInt(4));
                    edges.add(new Edge(node(a), node(b), new Way(slope, figures)));
                }
            }
        }
        return edges;
    }

    private static List<Edge> bothWays(List<Edge> edges) {
        List<Edge> both = new ArrayList<>(edges);
        edges.forEach(edge -> both.add(edge.reversed()));
        return both;
    }

    private static List<List<Edge>> paths(List<Edge> edges, Endpoint from, Endpoint to) {
        List<List<Edge>> paths = new ArrayList<>();
        walk(bothWays(edges), new ArrayList<>(), from, to, paths);
        paths.removeIf(path -> !VALLEY_FREE.matcher(letters(path)).matches());
        return paths;
    }

    private static void walk(List<Edge> edges, List<Edge> path, Endpoint at, Endpoint to, List<List<Edge>> paths) {
        if (at.equals(to)) {
            paths.add(List.copyOf(path));
            return;
        }
        for (Edge edge : edges) {
            if (edge.a().equals(at) && path.stream().noneMatch(used -> used.a().equals(edge.b()))) {
                path.add(edge);
                walk(edges, path, edge.b(), to, paths);
                path.remove(path.size() - 1);
            }
        }
    }

    private static String letters(List<Edge> path) {
        return path.stream()
                .map(edge -> edge.way().slope().name().substring(0, 1))
                .collect(Collectors.joining())
                .replace("L", "");
    }

    private static Slope slope(List<Edge> path) {
        String letters = letters(path);
        return letters.isEmpty()
                ? Slope.LEVEL
                : letters.matches("U+") ? Slope.UP : letters.matches("D+") ? Slope.DOWN : Slope.PEAK;
    }

    private static long delay(List<Edge> path) {
        return path.stream()
                .mapToLong(edge -> edge.way().figures().delayMicros())
                .sum();
    }

    private static Figures bestOf(List<List<Edge>> paths) {
        if (paths.isEmpty()) {
            return null;
        }
        long delay = paths.stream()
                .map(BruteForceTest::delay)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return Figures.of(
                (int) delay,
                CHANNELS,
                channel -> paths.stream()
                        .mapToInt(path -> path.stream()
                                .mapToInt(edge -> edge.way().figures().free(channel))
                                .min()
                                .orElseThrow())
                        .max()
                        .orElseThrow());
    }

    private static Figures best(List<Way> ways) {
        return ways.stream().map(Way::figures).reduce(Figures::best).orElse(null);
    }

    private static Endpoint node(int index) {
        return Endpoint.parse("d" + index + ":n");
    }

    private static int index(Endpoint node) {
        return Integer.parseInt(node.domain().key().substring(1));
    }
}
