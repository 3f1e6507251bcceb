package io.idra.lab.routing;

import static io.idra.lab.routing.LinkStateTest.known;
import static io.idra.lab.routing.LinkStateTest.topology;
import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.protocol.api.Abstract;
import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.AreaStatus;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nested areas: who leads them, who sees what, and routing across them through failures. */
class HierarchyTest {
    /**
     * Three levels of areas, with a ring in each of the two outermost. From a, the way to h through c and f is the
     * shorter.
     *
     * <pre>
     * X/1/i: a b   X/1/j: c   X/2: d        a - b - c - f - h
     * Y/1/i: f g   Y/1/j: h   Y/2: e            |   |   |   |
     *                                           +-- d - e - g
     * </pre>
     */
    static Scene.Plan threeLevels(String routing) {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2\nrouting { " + routing + " }")
                .pairs("fibres = 2", "a", "b", "c", "d", "e", "f", "g", "h")
                .chain("fibres = 2", "a", "b", "c", "f", "h")
                .chain("fibres = 2", "b", "d", "e", "g", "h")
                .chain("fibres = 2", "c", "d")
                .chain("fibres = 2", "f", "g");
        String[] areas = {"X/1/i", "X/1/i", "X/1/j", "X/2", "Y/2", "Y/1/i", "Y/1/i", "Y/1/j"};
        for (int i = 0; i < areas.length; i++) {
            plan.domain(Character.toString('a' + i), "domain.area = \"" + areas[i] + "\"");
        }
        return plan;
    }

    private static List<String> leaders(Scene scene, String at) throws Refused {
        return topology(scene, at).getAreasList().stream()
                .map(area -> area.getName() + " " + area.getLeader())
                .toList();
    }

    private static List<String> used(Scene scene, String at) throws Refused {
        return topology(scene, at).getAbstractsList().stream()
                .filter(held -> !held.getUnused())
                .map(held -> held.getAreaLevel() ? held.getName() + " by " + held.getOrigin() : held.getName())
                .toList();
    }

    private static List<String> way(Scene scene, String from, String to) {
        return scene.path(from, query("w", to)).get().getPath().getDomainPathList();
    }

    @ParameterizedTest
    @CsvSource({"first-fit,las", "first-fit,nas", "first-fit,none", "alg3h,las", "alg3h,nas", "alg3h,none"})
    void eachSetsUpRestoresProtectsAndReleases(String strategy, String aggregation) throws Refused {
        Scene scene = threeLevels("strategy = " + strategy + ", aggregation = " + aggregation)
                .domain("h", "nodes.e.prefixes = [\"203.0.113.0/24\"]")
                .start();
        assertThat(scene.create("a", request("x", "w", "203.0.113.9"))
                        .get()
                        .getPath()
                        .getDomainPathList())
                .containsExactly("a", "b", "c", "f", "h");
        Lightpath pair = scene.create(
                        "b",
                        request("y", "e", "h:w")
                                .setProtection(Protection.DEDICATED)
                                .setDisjoint(Disjointness.DOMAIN))
                .get();
        assertThat(List.<List<String>>of(
                        pair.getPath().getDomainPathList(), pair.getBackup().getDomainPathList()))
                .containsExactlyInAnyOrder(List.of("b", "c", "f", "h"), List.of("b", "d", "e", "g", "h"));
        scene.delete("b", "y");

        scene.setLink("f", "f-h", false);
        scene.network.runFor(Duration.ofSeconds(1));

        Lightpath restored = scene.show("a", "x");
        assertThat(restored.getState()).isEqualTo(Lightpath.State.ACTIVE);
        assertThat(restored.getPath().getDomainPathList()).endsWith("g", "h");
        scene.delete("a", "x");
        scene.setLink("f", "f-h", true);
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void aSpeakerSeesDetailOnlyInTheAreasThatHoldIt() throws Refused {
        Scene scene = threeLevels("strategy = alg3h").start();

        assertThat(used(scene, "b")).containsExactlyInAnyOrder("a", "b", "X/1/j by c", "X/2 by d", "Y by e");
        assertThat(used(scene, "g")).containsExactlyInAnyOrder("f", "g", "Y/1/j by h", "Y/2 by e", "X by a");
        assertThat(topology(scene, "b").getAbstractsList())
                .filteredOn(held -> !held.getAreaLevel())
                .extracting(Abstract::getName)
                .containsExactly("a", "b");
        assertThat(topology(scene, "b").getAreasList())
                .extracting(AreaStatus::getName, AreaStatus::getLeader, AreaStatus::getMembersList)
                .containsExactly(
                        tuple("X/1/i", "a", List.of("a", "b")),
                        tuple("X/1", "a", List.of("X/1/i", "X/1/j")),
                        tuple("X", "a", List.of("X/1", "X/2")));
        assertThat(scene.routes("a", "h:e").get(0).getDomainPathList()).containsExactly("a", "b", "X/1/j", "Y");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLeaderThatFailsIsReplacedAtEveryLevelAndTakesOverAgain(boolean socketsClose) throws Refused {
        Scene scene = threeLevels("strategy = alg3h").start();
        scene.create("h", request("x", "e", "b:w")).get();

        scene.host("a").crash(socketsClose);
        scene.network.runFor(Duration.ofSeconds(socketsClose ? 1 : 31));

        assertThat(leaders(scene, "b")).containsExactly("X/1/i b", "X/1 b", "X b");
        assertThat(leaders(scene, "d")).containsExactly("X/2 d", "X b");
        assertThat(used(scene, "h")).contains("X by b").doesNotContain("X by a");
        assertThat(scene.show("h", "x").getState()).isEqualTo(Lightpath.State.ACTIVE);
        // The way round a cut is known outside only if the new leader tells of it.
        scene.setLink("c", "c-f", false);
        scene.network.runFor(Duration.ofSeconds(1));
        assertThat(scene.show("h", "x").getPath().getDomainPathList()).endsWith("g", "e", "d", "b");

        scene.host("a").start();
        scene.settle();

        assertThat(leaders(scene, "b")).containsExactly("X/1/i a", "X/1 a", "X a");
        assertThat(topology(scene, "h").getAbstractsList())
                .filteredOn(held -> held.getName().equals("X"))
                .extracting(Abstract::getOrigin)
                .containsExactly("a");
        assertThat(way(scene, "h", "a:w")).endsWith("g", "e", "d", "b", "a");
    }

    /** It leads its areas until it has heard of the other members, and meanwhile hears of a leader that shows it. */
    @ParameterizedTest
    @ValueSource(strings = {"b", "c", "d"})
    void aMemberThatRestartsNeverHidesTheRestOfItsArea(String member) throws Refused {
        for (int seed = 0; seed < 4; seed++) {
            Random random = new Random(seed);
            Conditions jitter = new Conditions() {
                @Override
                public long delay(Host from, Host to) {
                    return 100_000L + random.nextInt(5_000_000);
                }
            };
            Scene scene = threeLevels("strategy = alg3h").start(jitter, seed);
            scene.host(member).crash(false);
            scene.host(member).start();
            scene.settle();

            assertThat(known(scene, "h", "X").getTerm()).as("seed " + seed).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePartsOfAnAreaThatHasComeApartReachEachOtherFromOutside(boolean byCrash) throws Refused {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2\nrouting.strategy = alg3h")
                .pairs("fibres = 1", "a", "b", "c", "y")
                .chain("fibres = 1", "a", "b", "c", "y", "a")
                .domain("y", "domain.area = Y");
        List.of("a", "b", "c").forEach(name -> plan.domain(name, "domain.area = X"));
        Scene scene = plan.start();

        if (byCrash) {
            scene.host("b").crash(true);
        } else {
            scene.setLink("b", "b-c", false);
        }
        scene.network.runFor(Duration.ofSeconds(2));

        assertThat(used(scene, "y")).containsExactlyInAnyOrder("y", "X by a", "X by c");
        assertThat(way(scene, "a", "c:e")).containsExactly("a", "y", "c");
        assertThat(way(scene, "c", "a:e")).containsExactly("c", "y", "a");
    }

    @Test
    void aDomainThatMovesToAnotherAreaLeavesNothingInTheWay() throws Refused {
        Scene.Plan plan = threeLevels("strategy = alg3h");
        Scene scene = plan.start();

        scene.host("a").crash(true);
        scene.host("a").reconfigure(plan.domain("a", "domain.area = Z").config("a"));
        scene.host("a").start();
        scene.settle();

        assertThat(leaders(scene, "b")).containsExactly("X/1/i b", "X/1 b", "X b");
        assertThat(way(scene, "h", "a:w")).containsExactly("h", "f", "c", "b", "a");
        assertThat(way(scene, "a", "h:e")).containsExactly("a", "b", "c", "f", "h");
    }

    @Test
    void anAbstractFollowsTheLoadByThresholdAndAFailureAtOnce() throws Refused {
        Scene scene = threeLevels("strategy = alg3h, threshold = 3")
                .domain("c", "routing.refresh = 5m")
                .start();
        scene.create("c", request("p", "w", "e").setChannel(1)).get();
        scene.create("c", request("q", "w", "e").setChannel(2)).get();
        scene.settle();
        assertThat(throughC(scene)).containsExactly(List.of(2, 2));

        scene.delete("c", "q");
        scene.network.runFor(Duration.ofSeconds(1));
        assertThat(throughC(scene)).containsExactly(List.of(1, 2));

        scene.delete("c", "p");
        scene.settle();
        assertThat(throughC(scene)).containsExactly(List.of(1, 2));
        scene.network.runFor(Duration.ofMinutes(5));
        assertThat(throughC(scene)).containsExactly(List.of(2, 2));

        scene.setLink("c", "inside", false);
        scene.network.runFor(Duration.ofMillis(100));
        assertThat(throughC(scene)).isEmpty();
    }

    private static List<List<Integer>> throughC(Scene scene) throws Refused {
        return known(scene, "a", "X/1/j").getLinksList().stream()
                .filter(link -> !link.getCrossing())
                .<List<Integer>>map(AbstractLink::getEnawList)
                .toList();
    }

    @Test
    void aRouteGoesRoundADomainThatIsAvoidedOrFiltersItInsideAnotherArea() {
        Scene.Plan plan = threeLevels("strategy = first-fit");
        assertThat(plan.start()
                        .path("a", query("w", "h:e").addAvoid("f"))
                        .get()
                        .getPath()
                        .getDomainPathList())
                .containsExactly("a", "b", "d", "e", "g", "h");

        Scene filtered =
                plan.domain("h", "peers.f.export.filter = [{ then = reject }]").start();
        assertThat(way(filtered, "a", "h:e")).containsExactly("a", "b", "c", "f", "g", "h");
    }

    /** The expected answer comes from listing every path of domains, and matching its relations to a pattern. */
    @ParameterizedTest
    @ValueSource(strings = {"las", "nas", "none"})
    void anIdleNetworkGivesAValleyFreeRouteWheneverOneEntersNoAreaTwice(String aggregation) {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            Scene.Plan plan = new Scene.Plan(
                    "grid.channels = 1\nrouting { strategy = alg3h, aggregation = " + aggregation + " }");
            String[] areas = {"", "X", "X/1", "X/1", "X/2", "Y", "Y/1", "Y/1/i"};
            int count = 7;
            String[] areaOf = new String[count];
            char[][] slopes = new char[count][count];
            for (int i = 0; i < count; i++) {
                areaOf[i] = areas[random.nextInt(areas.length)];
                plan.pairs("fibres = 1", "d" + i);
                plan.domain("d" + i, "domain.area = \"" + areaOf[i] + "\"");
                for (int j = 0, parent = random.nextInt(Math.max(1, i)); j < i; j++) {
                    if (j == parent || random.nextInt(4) == 0) {
                        int kind = random.nextInt(4);
                        slopes[j][i] = "UDPL".charAt(kind);
                        slopes[i][j] = "DUPL".charAt(kind);
                        plan.join(
                                "d" + j + (random.nextBoolean() ? ":w" : ":e"),
                                "d" + i + (random.nextBoolean() ? ":w" : ":e"),
                                "l" + j + i,
                                List.of("provider", "customer", "peer", "sibling")
                                        .get(kind),
                                "fibres = 1");
                    }
                }
            }
            Scene scene = plan.start();
            for (int from = 0; from < count; from++) {
                for (int to = 0; to < count; to++) {
                    Set<List<String>> allowed = new HashSet<>();
                    walk(slopes, new ArrayList<>(List.of("d" + from)), "", "d" + to, allowed);
                    var answer = scene.path("d" + from, query("w", "d" + to + ":e"));
                    String what = "seed " + seed + ", from d" + from + " to d" + to + ": " + answer.error;
                    if (answer.value == null) {
                        assertThat(allowed).as(what).allMatch(path -> reenters(path, areaOf, areas));
                    } else {
                        assertThat(allowed)
                                .as(what)
                                .contains(answer.value.getPath().getDomainPathList());
                    }
                }
            }
        }
    }

    private static boolean reenters(List<String> path, String[] areaOf, String[] areas) {
        return Stream.of(areas)
                .anyMatch(area -> path.stream()
                        .map(domain -> areaOf[domain.charAt(1) - '0'].startsWith(area) ? "i" : "o")
                        .collect(Collectors.joining())
                        .matches(".*io+i.*"));
    }

    private static void walk(char[][] slopes, List<String> path, String letters, String to, Set<List<String>> found) {
        String at = path.get(path.size() - 1);
        if (at.equals(to) && letters.replace("L", "").matches("U*P?D*")) {
            found.add(List.copyOf(path));
        }
        for (int next = 0; next < slopes.length; next++) {
            char slope = slopes[at.charAt(1) - '0'][next];
            if (slope != 0 && !path.contains("d" + next)) {
                path.add("d" + next);
                walk(slopes, path, letters + slope, to, found);
                path.remove(path.size() - 1);
            }
        }
    }

    @Test
    void aScoutThatIsLostWithASessionIsSentAgain() {
        Scene scene = threeLevels("strategy = alg3h").start();
        var answer = scene.begin("a", request("x", "w", "h:e"));
        scene.sent.clear();
        scene.network.runUntil(
                () -> scene.sent.stream().anyMatch(sent -> sent.to().equals("f") && sent.type() == Scene.SIGNALLING),
                Duration.ofSeconds(1));

        scene.host("f").crash(true);

        assertThat(scene.await(answer).get().getPath().getDomainPathList())
                .containsExactly("a", "b", "d", "e", "g", "h");
    }
}
