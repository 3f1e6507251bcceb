package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.idra.lab.virtual.Socket;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.Route;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    private static Scene.Plan points(String common, String... names) {
        Scene.Plan plan = new Scene.Plan("grid.channels = 2, nodes.n {}\n" + common);
        Stream.of(names).forEach(name -> plan.domain(name, ""));
        return plan;
    }

    /** @param relation what the second is to the first */
    private static void join(Scene.Plan plan, String first, String second, String relation) {
        plan.join(first + ":n", second + ":n", first + "-" + second, relation, "fibres = 2");
    }

    private static List<String> ways(Scene scene, String domain, String to) throws Refused {
        return scene.routes(domain, "").stream()
                .filter(route -> route.getDestination().equals(to))
                .map(route -> String.join(" ", route.getDomainPathList()))
                .toList();
    }

    @Test
    void routesAndPrefixesPassOnlyIfACustomerIsOnOneSideAndSiblingsActAsOne() throws Exception {
        List<String> relations = List.of("customer", "peer", "provider");
        for (String left : relations) {
            for (String right : relations) {
                Scene.Plan plan = points("", "l", "m1", "m2", "r").domain("r", "nodes.n.prefixes = [\"10.0.0.0/8\"]");
                join(plan, "m1", "l", left);
                join(plan, "m1", "m2", "sibling");
                join(plan, "m2", "r", right);
                Scene scene = plan.start();
                boolean paid = left.equals("customer") || right.equals("customer");

                assertThat(ways(scene, "l", "r:n")).as(left + " " + right).hasSize(paid ? 1 : 0);
                assertThat(scene.host("l").ask().domain().getPrefixes()).isEqualTo(paid ? 1 : 0);
                assertThat(scene.create("l", request("p", "n", "r:n")).value != null)
                        .isEqualTo(paid);
                assertThat(ways(scene, "l", "m2:n")).containsExactly("l m1 m2");
                assertThat(ways(scene, "m1", "r:n")).containsExactly("m1 m2 r");
            }
        }
    }

    /** Up through providers, over at most one peering, then down through customers. */
    private static void walk(
            String[][] relations, int at, boolean climbing, Set<Integer> visited, Set<String> reached) {
        reached.add("d" + at + ":n");
        visited.add(at);
        for (int next = 0; next < relations.length; next++) {
            String relation = relations[at][next];
            if (relation != null && !visited.contains(next) && (climbing || relation.equals("customer"))) {
                walk(relations, next, relation.equals("provider"), visited, reached);
            }
        }
        visited.remove(at);
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void aDomainReachesExactlyWhatLiesAlongValleyFreePathsAsLinksFail(String strategy) throws Exception {
        Random random = new Random(1);
        int size = 9;
        for (int trial = 0; trial < 8; trial++) {
            Scene.Plan plan = points("routing.strategy = " + strategy);
            String[][] relations = new String[size][size];
            List<int[]> links = new ArrayList<>();
            for (int low = 0; low < size; low++) {
                plan.domain("d" + low, "nodes.n.prefixes = [\"10.%d.0.0/16\"]".formatted(low));
                for (int high = 0; high < low; high++) {
                    if (random.nextInt(5) < 2) {
                        boolean peers = random.nextInt(3) == 0;
                        relations[high][low] = peers ? "peer" : "customer";
                        relations[low][high] = peers ? "peer" : "provider";
                        join(plan, "d" + high, "d" + low, relations[high][low]);
                        links.add(new int[] {high, low});
                    }
                }
            }
            Scene scene = plan.start();
            Collections.shuffle(links, random);
            for (int[] cut : links.subList(0, 4)) {
                for (int domain = 0; domain < size; domain++) {
                    Set<String> reached = new HashSet<>();
                    walk(relations, domain, true, new HashSet<>(), reached);
                    reached.remove("d" + domain + ":n");
                    assertThat(scene.routes("d" + domain, "").stream()
                                    .map(Route::getDestination)
                                    .collect(Collectors.toSet()))
                            .isEqualTo(reached);
                    for (String to : reached) {
                        assertThat(scene.path("d" + domain, query("n", "10." + to.charAt(1) + ".0.1"))
                                        .get()
                                        .getPath()
                                        .getSegments(0)
                                        .getTo())
                                .isEqualTo(to);
                    }
                }
                scene.setLink("d" + cut[0], "d" + cut[0] + "-d" + cut[1], false);
                relations[cut[0]][cut[1]] = null;
                relations[cut[1]][cut[0]] = null;
                scene.settle();
            }
        }
    }

    private static Scene.Plan threeWays(String strategy) {
        Scene.Plan plan = points("routing.strategy = " + strategy, "s", "c1", "c2", "p", "d");
        join(plan, "s", "c1", "customer");
        join(plan, "c1", "c2", "customer");
        join(plan, "c2", "d", "customer");
        join(plan, "s", "p", "peer");
        join(plan, "p", "d", "customer");
        join(plan, "s", "d", "provider");
        return plan;
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void aCustomerIsPreferredThenAPeerThenAProviderHoweverLongTheWay(String strategy) {
        Scene scene = threeWays(strategy).start();
        List<String> taken = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            taken.add(scene.create("s", request("p" + i, "n", "d:n"))
                    .get()
                    .getPath()
                    .getDomainPath(1));
        }

        assertThat(String.join(" ", taken)).isEqualTo("c1 c1 c1 c1 p p p p d d d d");
    }

    @Test
    void aConfiguredPreferenceOutranksTheRelation() {
        Scene scene = threeWays("idra-plus")
                .domain("s", "peers.d.local-preference = 400")
                .start();

        assertThat(scene.path("s", query("n", "d:n").setExplain(true)).get().getCandidatesList())
                .extracting(candidate -> candidate.getPath().getDomainPath(1), Candidate::getReason)
                .containsExactly(
                        tuple("d", ""), tuple("c1", "lower local preference"), tuple("p", "lower local preference"));
    }

    @Test
    void aPrefixGoesWhereverARouteToItsEndpointGoes() {
        Scene.Plan plan = threeWays("idra-plus")
                .domain("far", "")
                .domain("s", "peers.d.local-preference = 400")
                .domain("d", "nodes.n.prefixes = [\"10.0.0.0/8\"]");
        join(plan, "s", "far", "peer");
        Scene scene = plan.start();

        assertThat(scene.path("far", query("n", "10.1.2.3")).get().getPath().getDomainPathList())
                .containsExactly("far", "s", "c1", "c2", "d");

        scene.host("c2").stop();
        scene.settle();
        assertThat(scene.host("far").ask().domain().getPrefixes()).isZero();
    }

    @Test
    void theLongestPrefixWinsUntilItIsWithdrawn() {
        Scene.Plan plan = points("", "s", "wide", "narrow")
                .domain("wide", "nodes.n.prefixes = [\"10.0.0.0/8\", \"2001:db8::/32\"]")
                .domain("narrow", "nodes.n.prefixes = [\"10.1.0.0/16\", \"2001:db8:0:0:1::/80\"]");
        join(plan, "s", "wide", "provider");
        join(plan, "wide", "narrow", "customer");
        Scene scene = plan.start();
        Function<String, String> behind = to ->
                scene.path("s", query("n", to)).get().getPath().getSegments(0).getTo();

        assertThat(Stream.of("10.1.2.3", "10.1.128.0/17", "2001:db8::1:0:0:9").map(behind))
                .containsOnly("narrow:n");
        assertThat(Stream.of("10.2.0.1", "10.0.0.0/15", "2001:db8::2:0:0:9").map(behind))
                .containsOnly("wide:n");
        for (String outside : List.of("11.0.0.1", "10.0.0.0/7", "a00::1")) {
            assertThat(scene.path("s", query("n", outside)).refusal().getCode()).isEqualTo(404);
        }

        scene.host("narrow").stop();
        scene.settle();
        assertThat(Stream.of("10.1.2.3", "2001:db8::1:0:0:9").map(behind)).containsOnly("wide:n");
    }

    @Test
    void manyPrefixesArriveAndAddNoRoutes() {
        String prefixes = IntStream.range(0, 5000)
                .mapToObj(i -> "\"2001:db8:%x::/48\"".formatted(i))
                .collect(Collectors.joining(","));
        Scene.Plan plan = points("", "a", "b", "c").domain("c", "nodes.n.prefixes = [" + prefixes + "]");
        join(plan, "a", "b", "sibling");
        join(plan, "b", "c", "sibling");
        Scene scene = plan.start();

        assertThat(scene.host("a").ask().domain().getPrefixes()).isEqualTo(5000);
        assertThat(scene.host("a").ask().domain().getRoutes()).isEqualTo(2);
        assertThat(scene.sent).allMatch(sent -> sent.length() <= 4096);
    }

    @Test
    void theAsPathGrowsOnlyWhereTheAsChangesAndMayReturnToAnAs() throws Exception {
        Scene.Plan plan = points("", "a", "b", "c", "d", "e");
        join(plan, "a", "b", "sibling");
        join(plan, "b", "c", "sibling");
        join(plan, "c", "d", "sibling");
        join(plan, "d", "e", "sibling");
        plan.domain("a", "peers.b.asn = 64501")
                .domain("b", "domain.asn = 64501, peers.c.asn = 64501")
                .domain("c", "domain.asn = 64501, peers.b.asn = 64501")
                .domain("d", "peers.c.asn = 64501, peers.e.asn = 64501")
                .domain("e", "domain.asn = 64501");
        Scene scene = plan.start();

        assertThat(scene.routes("a", "c:n").get(0).getAsPathList()).containsExactly(64501);
        assertThat(scene.create("a", request("p", "n", "e:n")).get().getPath().getAsPathList())
                .containsExactly(64501, 64504, 64501);
    }

    @ParameterizedTest
    @CsvSource({"idra-plus, 4, 4", "idra-plus, 2, 2", "idra, 1, 1", "idra, 3, 3", "obgp-plus, 3, 1", "obgp, 3, 1"})
    void aPeerIsOfferedAsManyRoutesAsTheStrategyAllows(String strategy, int paths, int offered) throws Exception {
        Scene.Plan plan = points("routing { strategy = %s, paths = %d }".formatted(strategy, paths), "s", "m", "d");
        join(plan, "m", "s", "customer");
        for (int i = 0; i < 5; i++) {
            join(plan.domain("t" + i, ""), "m", "t" + i, "provider");
            join(plan, "t" + i, "d", "customer");
        }

        assertThat(ways(plan.start(), "s", "d:n")).hasSize(offered).doesNotHaveDuplicates();
    }

    @Test
    void aRouteMayHaveOneTwinButNoOtherThatOverlapsIt() throws Exception {
        Scene.Plan plan = points(
                "nodes { x {}, y {} }, links { nx.between = [n, x], ny.between = [n, y] }", "s", "m", "t", "u", "d");
        join(plan, "m", "s", "customer");
        join(plan, "t", "m", "customer");
        join(plan, "t", "d", "customer");
        join(plan, "t", "u", "customer");
        join(plan, "u", "d", "customer");
        plan.join("t:x", "d:x", "second", "customer", "fibres = 1")
                .join("t:y", "d:y", "third", "customer", "fibres = 1");
        Scene scene = plan.start();

        assertThat(ways(scene, "m", "d:n")).containsExactlyInAnyOrder("m t d", "m t d", "m t d", "m t u d");
        assertThat(ways(scene, "s", "d:n")).containsExactly("s m t d", "s m t d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void anExportPolicyLimitsTheChannelsAndHowManyOfEach(String strategy) throws Exception {
        Scene scene = new Scene.Plan("grid.channels = 4, routing.strategy = " + strategy)
                .pairs("fibres = 5", "a", "b", "c")
                .chain("fibres = 5", "a", "b", "c")
                .domain("c", "peers.b.export { channels = [2, 4], multiplicity = 2 }")
                .start();

        assertThat(scene.routes("a", "c:e").get(0).getChannelsList())
                .extracting(ChannelState::getChannel)
                .containsExactly(2, 4);
        assertThat(scene.create("a", request("x", "w", "c:e").setChannel(1))
                        .refusal()
                        .getCause())
                .isEqualTo(Cause.POLICY);
        List<Integer> channels = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            channels.add(scene.create("a", request("p" + i, "w", "c:e"))
                    .get()
                    .getPath()
                    .getChannel());
            scene.settle();
        }
        assertThat(channels).containsExactlyInAnyOrder(2, 2, 4, 4);
        assertThat(scene.create("a", request("x", "w", "c:e")).refusal().getCode())
                .isEqualTo(429);
        assertThat(scene.create("c", request("back", "e", "a:w").setChannel(1))
                        .get()
                        .getPath()
                        .getChannel())
                .isEqualTo(1);

        scene.delete("a", "p0");
        scene.settle();
        assertThat(scene.create("a", request("x", "w", "c:e")).get().getPath().getChannel())
                .isEqualTo(channels.get(0));
    }

    @Test
    void aQuotaThatWasUsedUpOnlyBetweenTwoKeepalivesIsOfferedAgain() throws Exception {
        Scene scene = new Scene.Plan("grid.channels = 1")
                .pairs("fibres = 5", "a", "b", "c")
                .chain("fibres = 5", "a", "b", "c")
                .domain("b", "peers.a.export.multiplicity = 1")
                .start();
        scene.create("c", request("inside", "w", "e")).get();
        // Its keepalive falls due now, and is written only while the quota is used up.
        Socket towardsA = scene.host("b").sockets().stream()
                .filter(socket -> socket.remote() == scene.host("a"))
                .findFirst()
                .orElseThrow();
        towardsA.stall(true);
        scene.network.runFor(Duration.ofSeconds(3));
        var lit = scene.begin("a", request("brief", "w", "b:w"));
        scene.network.runFor(Duration.ofMillis(20));
        towardsA.stall(false);
        scene.await(lit).get();
        scene.delete("a", "brief");
        scene.settle();

        assertThat(scene.routes("a", "c:e").get(0).getChannels(0).getEnaw()).isEqualTo(1);
    }
}
