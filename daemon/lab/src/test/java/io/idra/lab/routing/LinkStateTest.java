package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.idra.protocol.api.Abstract;
import io.idra.protocol.api.AbstractLink;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CostTerm;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.GetTopologyRequest;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.protocol.api.Route;
import io.idra.protocol.api.Segment;
import io.idra.protocol.api.Topology;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The strategies that flood one abstract for each domain. Costs are worked by hand from 1/(free channels). */
class LinkStateTest {
    /** From a to d, through b with 8 channels free inside, or through c with 4. Every other link has 8. */
    static Scene.Plan diamond(String routing) {
        return new Scene.Plan("grid.channels = 4\nrouting { " + routing + " }")
                .pairs("fibres = 2", "a", "b")
                .pairs("fibres = 1", "c")
                .pairs("fibres = 2", "d")
                .chain("fibres = 2", "a", "b", "d")
                .chain("fibres = 2", "a", "c", "d");
    }

    static Topology topology(Scene scene, String domain) throws Refused {
        return scene.host(domain).ask().topology(GetTopologyRequest.getDefaultInstance());
    }

    static Abstract known(Scene scene, String at, String of) throws Refused {
        return topology(scene, at).getAbstractsList().stream()
                .filter(one -> one.getName().equals(of))
                .findFirst()
                .orElseThrow();
    }

    static double virtualLink(Scene scene, String at, String of) throws Refused {
        return known(scene, at, of).getLinksList().stream()
                .filter(link -> !link.getCrossing())
                .findFirst()
                .orElseThrow()
                .getCost();
    }

    private static String via(Scene scene, String name) {
        Lightpath lit = scene.create("a", request(name, "w", "d:e")).get();
        scene.network.runFor(Duration.ofSeconds(1));
        return lit.getPath().getDomainPath(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"per-domain", "static-balancing", "idtp", "idtp-ccb"})
    void eachSetsUpRestoresProtectsAndReleases(String strategy) throws Refused {
        Scene scene = diamond("strategy = " + strategy)
                .domain("d", "nodes.e.prefixes = [\"203.0.113.0/24\"]")
                .start();
        assertThat(scene.create("a", request("x", "e", "203.0.113.9"))
                        .get()
                        .getPath()
                        .getDomainPathList())
                .containsExactly("a", "b", "d");
        Lightpath pair = scene.create(
                        "a",
                        request("y", "e", "D:W")
                                .setProtection(Protection.DEDICATED)
                                .setDisjoint(Disjointness.DOMAIN))
                .get();
        assertThat(List.of(pair.getPath().getDomainPath(1), pair.getBackup().getDomainPath(1)))
                .containsExactlyInAnyOrder("b", "c");
        assertThat(scene.create("a", request("z", "w", "e")).get().getPath().getDomainPathList())
                .containsExactly("a");

        scene.setLink("b", "inside", false);
        scene.network.runFor(Duration.ofSeconds(1));
        for (String name : List.of("x", "y")) {
            assertThat(scene.show("a", name).getState()).isEqualTo(Lightpath.State.ACTIVE);
            assertThat(scene.show("a", name).getPath().getDomainPathList()).containsExactly("a", "c", "d");
        }
        scene.setLink("b", "inside", true);
        List.of("x", "y", "z").forEach(name -> scene.delete("a", name));
        scene.settle();
        scene.assertEmpty();
    }

    @Test
    void explainGivesTheCostOfEachHop() throws Refused {
        Scene scene = diamond("strategy = idtp").start();
        List<Candidate> candidates =
                scene.path("a", query("w", "d:e").setExplain(true)).get().getCandidatesList();

        assertThat(candidates)
                .extracting(Candidate::getCost, Candidate::getChosen, Candidate::getReason)
                .containsExactly(tuple(4 / 8.0, true, ""), tuple(5 / 8.0, false, "higher cost"));
        // d's e is no border node, so nothing is known of the way to it.
        assertThat(candidates.get(1).getTermsList())
                .extracting(CostTerm::getHop, CostTerm::getCost)
                .containsExactly(
                        tuple("a", .125), tuple("a-c", .125), tuple("c", .25), tuple("c-d", .125), tuple("d", 0.0));
        assertThat(scene.routes("a", "d:e"))
                .extracting(Route::getFrom, Route::getCost, Route::getBest)
                .containsExactly(tuple("e", 3 / 8.0, true), tuple("e", 4 / 8.0, false));
        scene.assertEmpty();
    }

    /** Through b, 3/8 and then 3/7 are less than c's 1/2; then 3/6 ties, and b is the first; then 3/5 is more. */
    @Test
    void idtpFollowsTheLoad() {
        Scene scene = diamond("strategy = idtp").start();
        assertThat(Stream.of("p", "q", "r", "s").map(name -> via(scene, name))).containsExactly("b", "b", "b", "c");
    }

    @Test
    void costsAreSentAfterThresholdTransitSetUps() throws Refused {
        Scene scene = diamond("strategy = idtp, threshold = 3").start();
        scene.sent.clear();
        via(scene, "p");
        via(scene, "q");
        scene.create("b", request("local", "w", "e")).get();
        scene.create("b", request("starts", "e", "d:e")).get();
        scene.delete("a", "p");
        assertThat(scene.count(Scene.UPDATE)).isZero();
        assertThat(virtualLink(scene, "a", "b")).isEqualTo(1 / 8.0);

        via(scene, "r");
        assertThat(virtualLink(scene, "c", "b")).isEqualTo(1 / 5.0);
        // Only figures: the names of b's links went once, when they were new.
        assertThat(scene.sent.stream().filter(sent -> sent.type() == Scene.UPDATE))
                .isNotEmpty()
                .allMatch(sent -> !sent.text().contains("b-d") && sent.length() < 120);
    }

    /** Virtual links of 1/4, 1/8 and 3/8 have a mean of 1/4, and there are 3 links to 4 nodes. */
    @ParameterizedTest
    @CsvSource({"idtp-ccb, true", "static-balancing, false"})
    void oneCostStandsForTheWholeDomain(String strategy, boolean follows) throws Refused {
        Scene scene = new Scene.Plan("grid.channels = 4\nrouting.strategy = " + strategy)
                .pairs("", "a", "b", "c", "d")
                .domain("b", """
                        nodes { s {}, secret { advertise = false } }
                        links { south { between = [e, s], fibres = 2 }, spur { between = [e, secret] } }""")
                .chain("", "a", "b", "d")
                .join("b:s", "c:w", "b-c", "sibling", "")
                .start();
        assertThat(known(scene, "a", "b").getCost()).isCloseTo(1 / 3.0, within(1e-5));
        assertThat(known(scene, "a", "b").getLinksList()).allMatch(AbstractLink::getCrossing);

        via(scene, "p");
        // Now 1/3, 1/8 and 11/24.
        assertThat(known(scene, "a", "b").getCost()).isCloseTo(follows ? 11 / 27.0 : 1 / 3.0, within(1e-5));
        assertThat(scene.sent).noneMatch(sent -> sent.text().matches("(?s).*(secret|spur|south|inside).*"));
    }

    @Test
    void thereIsOneAttemptUnlessMoreAreAskedFor() {
        for (int attempts = 1; attempts <= 2; attempts++) {
            Scene scene = diamond("strategy = static-balancing" + (attempts == 1 ? "" : ", attempts = 2"))
                    .start();
            IntStream.range(0, 8)
                    .forEach(i -> scene.create("b", request("l" + i, "w", "e")).get());
            Scene.Answer<Lightpath> answer = scene.create("a", request("x", "w", "d:e"));
            if (attempts == 1) {
                assertThat(answer.refusal().getMessage()).contains("no free channel inside b");
            } else {
                assertThat(answer.get().getPath().getDomainPathList()).containsExactly("a", "c", "d");
            }
        }
    }

    @Test
    void restorationGoesOnToTheNextRouteIfTheCheapestIsFull() throws Refused {
        Scene scene = diamond("strategy = static-balancing")
                .join("a:e", "d:w", "direct", "sibling", "")
                .start();
        assertThat(via(scene, "x")).isEqualTo("d");
        IntStream.range(0, 8)
                .forEach(i -> scene.create("b", request("l" + i, "w", "e")).get());
        scene.setLink("a", "direct", false);
        scene.network.runFor(Duration.ofSeconds(1));
        assertThat(scene.show("a", "x").getState()).isEqualTo(Lightpath.State.ACTIVE);
        assertThat(scene.show("a", "x").getPath().getDomainPathList()).containsExactly("a", "c", "d");
    }

    /** From b, both c and d lead to z, and the way by y is longer. Only b knows how full its exits are. */
    @Test
    void underPerDomainEachDomainPicksItsExitAmongTheShortestWays() {
        Scene scene = new Scene.Plan("grid.channels = 2\nrouting.strategy = per-domain")
                .pairs("fibres = 9", "a", "b", "c", "d", "y", "z")
                .chain("fibres = 9", "a", "b", "y", "c", "z")
                .chain("fibres = 9", "d", "z")
                .chain("", "b", "c")
                .chain("", "b", "d")
                .start();
        scene.sent.clear();
        assertThat(Stream.of("p", "q", "r", "s")
                        .map(name -> scene.create("a", request(name, "w", "z:e"))
                                .get()
                                .getPath()
                                .getDomainPath(2)))
                .containsExactly("c", "d", "c", "d");
        assertThat(scene.create("a", request("t", "w", "z:e")).refusal().getMessage())
                .contains("no free channel on b-c");
        assertThat(scene.count(Scene.UPDATE)).isZero();
    }

    @Test
    void aRequestsConditionsShapeTheRoute() {
        Scene scene = diamond("strategy = idtp, paths = 1")
                .domain("c", "services = [gold, grooming]")
                .domain("d", "services = [gold]")
                .start();
        Stream.of(
                        query("w", "d:e").addAvoid("b"),
                        query("w", "d:e").addServices("gold"),
                        query("w", "d:e").addServices("grooming"))
                .forEach(query -> assertThat(
                                scene.path("a", query).get().getPath().getDomainPath(1))
                        .isEqualTo("c"));
        assertThat(scene.path("a", query("w", "d:e").addAvoid("b").addAvoid("c"))
                        .refusal()
                        .getMessage())
                .contains("cannot avoid b");
        assertThat(scene.path("a", query("w", "d:e").setMinOsnrDb(50)).refusal().getCause())
                .isEqualTo(Cause.OSNR);
        assertThat(scene.path("a", query("w", "d:x")).refusal().getMessage())
                .contains("the known endpoints of d are e, w");
    }

    @Test
    void unlimitedConvertersMakeABorderNodeOpaque() {
        Scene scene = new Scene.Plan("grid.channels = 2\nrouting.strategy = idtp")
                .pairs("fibres = 3, usable = [3, 0]", "a")
                .pairs("fibres = 3, usable = [0, 3]", "b")
                .domain("b", "nodes.w.converters = Unlimited")
                .chain("fibres = 3", "a", "b")
                .start();
        for (String name : List.of("p", "q", "r")) {
            assertThat(scene.create("a", request(name, "w", "b:e"))
                            .get()
                            .getPath()
                            .getSegmentsList())
                    .extracting(Segment::getChannel)
                    .containsExactly(1, 2);
        }
        assertThat(scene.host("b").ask().domain().getNodesList())
                .allMatch(node -> node.getConvertersFree() == node.getConverters());
    }

    /** b and c are siblings, and each is a customer: of a, and of d. */
    private static Scene.Plan valley(String strategy) {
        return new Scene.Plan("grid.channels = 4\nrouting.strategy = " + strategy)
                .pairs("", "a", "b", "c", "d")
                .join("a:e", "b:w", "a-b", "customer", "")
                .chain("", "b", "c")
                .join("c:e", "d:w", "c-d", "provider", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"per-domain", "idtp"})
    void noValleyIsComputed(String strategy) {
        Scene scene = valley(strategy).start();
        assertThat(scene.create("a", request("x", "w", "d:e")).refusal().getCause())
                .isEqualTo(Cause.NO_ROUTE);
        assertThat(scene.create("a", request("y", "w", "c:e")).get().getPath().getHops())
                .isEqualTo(5);
        assertThat(scene.create("b", request("z", "w", "d:e")).get().getPath().getHops())
                .isEqualTo(5);
    }

    /** Within one AS a relation changes with no reset, so the origin can be caught with the abstracts of before. */
    @Test
    void noValleyIsSignalledEvenThroughSiblings() throws Refused {
        Scene.Plan plan = valley("idtp")
                .domain("c", "peers.d { relation = customer, asn = 64503 }")
                .domain("d", "peers.c.relation = provider, domain.asn = 64503");
        Scene scene = plan.start();
        assertThat(scene.path("a", query("w", "d:e")).get().getPath().getHops()).isEqualTo(7);

        Scene.Answer<Lightpath> answer = scene.begin("a", request("x", "w", "d:e"));
        scene.host("c")
                .ask()
                .reload(plan.domain("c", "peers.d.relation = provider").config("c"), Set.of(), false);
        assertThat(scene.await(answer).refusal().getMessage()).contains("refused by policy inside c");
        scene.assertEmpty();
    }

    @Test
    void filtersAndLocalPreferenceHold() {
        Scene preferring = diamond("strategy = idtp")
                .domain("a", "peers.c.local-preference = 400")
                .start();
        assertThat(via(preferring, "x")).isEqualTo("c");

        Scene importing = diamond("strategy = idtp")
                .domain("a", "peers.b.import.filter = [{ origin = [d], then = reject }]")
                .start();
        assertThat(via(importing, "x")).isEqualTo("c");

        for (String filter : List.of("peers.a.export", "peers.d.import")) {
            Scene transit = diamond("strategy = idtp")
                    .domain("b", filter + ".filter = [{ origin = [d], then = reject }]")
                    .start();
            assertThat(transit.create("a", request("x", "w", "d:e")).refusal().getMessage())
                    .contains("refused by policy inside b");
        }
    }

    @Test
    void peersWithAnotherModelSaySo() throws Refused {
        Scene scene = diamond("strategy = idtp")
                .domain("b", "routing.strategy = idra-plus")
                .domain("c", "routing.strategy = idtp-ccb")
                .start();
        assertThat(List.of(
                        scene.host("a").ask().peer("b"), scene.host("b").ask().peer("a")))
                .allSatisfy(peer -> {
                    assertThat(peer.getReady()).isFalse();
                    assertThat(peer.getLastError()).contains("the routing models differ", "idra-plus", "idtp");
                });
        assertThat(via(scene, "x")).isEqualTo("c");
    }

    @Test
    void aReloadMayChangeTheStrategyButNotTheModel() throws Refused {
        Scene.Plan plan = diamond("strategy = idtp");
        Scene scene = plan.start();
        assertThat(scene.reload(plan.domain("b", "routing.strategy = idtp-ccb").config("b"), false)
                        .getResetsList())
                .isEmpty();
        scene.settle();
        assertThat(known(scene, "a", "b").getCost()).isEqualTo(1 / 4.0);
        assertThatThrownBy(() ->
                        scene.reload(plan.domain("b", "routing.strategy = idra").config("b"), false))
                .hasMessageContaining("needs a restart");
    }

    @Test
    void aPathVectorSpeakerShowsWhatItsRoutesReveal() throws Refused {
        Scene scene = diamond("strategy = idra-plus").start();
        assertThat(topology(scene, "a").getDatabaseAbstracts()).isZero();
        assertThat(known(scene, "a", "b").getLinksList())
                .extracting(AbstractLink::getTo)
                .containsExactly("d:w");
    }
}
