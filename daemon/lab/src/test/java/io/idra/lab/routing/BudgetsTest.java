package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Path;
import io.idra.protocol.api.Segment;
import io.idra.rwa.decision.Strategy;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetsTest {
    /** Nodes n0 to nN in a row. Link i leads from one domain to the next where {@code borders} has i. */
    private static Scene.Plan line(String common, List<Integer> lengthsKm, BitSet borders) {
        Scene.Plan plan = new Scene.Plan(common).domain("d0", "nodes.n0 {}");
        int domain = 0;
        for (int i = 0; i < lengthsKm.size(); i++) {
            String length = "length-km = " + lengthsKm.get(i);
            if (borders.get(i)) {
                plan.domain("d" + (domain + 1), "nodes.n" + (i + 1) + " {}");
                plan.join("d" + domain + ":n" + i, "d" + (domain + 1) + ":n" + (i + 1), "l" + i, "sibling", length);
                domain++;
            } else {
                plan.domain(
                        "d" + domain,
                        "nodes.n%d {}, links.l%d { between = [n%d, n%d], %s }".formatted(i + 1, i, i, i + 1, length));
            }
        }
        return plan;
    }

    /** Each segment of the computed path and then of the lit one, with no names; empty where it is refused. */
    private static List<List<Segment>> outcome(String common, List<Integer> lengthsKm, BitSet borders) {
        Scene scene = line(common, lengthsKm, borders).start();
        String to = "d" + borders.cardinality() + ":n" + lengthsKm.size();
        GetPathResponse computed = scene.path("d0", query("n0", to)).value;
        Lightpath lit = scene.create("d0", request("p", "n0", to)).value;
        return Stream.of(
                        computed == null ? Path.getDefaultInstance() : computed.getPath(),
                        lit == null ? Path.getDefaultInstance() : lit.getPath())
                .map(path -> path.getSegmentsList().stream()
                        .map(segment -> segment.toBuilder().clearTo().build())
                        .toList())
                .toList();
    }

    @Test
    void cuttingALineIntoDomainsChangesNeitherTheVerdictNorTheSignal() {
        Random random = new Random(1);
        int served = 0;
        for (int trial = 0; trial < 40; trial++) {
            List<Integer> lengths =
                    random.ints(2 + random.nextInt(5), 20, 900).boxed().toList();
            String common =
                    "grid.channels = 3, routing.strategy = %s, optics.receiver { min-osnr-db = %d, max-cd-ps-nm = %d, max-pmd-ps = 2.1 }"
                            .formatted(
                                    Strategy.values()[trial % 4],
                                    17 + random.nextInt(7),
                                    25_000 + random.nextInt(30_000));
            List<List<Segment>> whole = outcome(common, lengths, new BitSet());
            served += whole.get(1).size();
            int all = (1 << lengths.size()) - 1;
            for (long borders : new long[] {all, 1 + random.nextInt(all), 1 + random.nextInt(all)}) {
                assertThat(outcome(common, lengths, BitSet.valueOf(new long[] {borders})))
                        .as("%s %s cut at %s", common, lengths, borders)
                        .isEqualTo(whole);
            }
        }
        assertThat(served).isBetween(8, 32);
    }

    private static Scene.Plan ideal(String common, String link) {
        return new Scene.Plan("grid.channels = 2, optics.node-osnr-db = off\n" + common)
                .pairs("fibres = 4", "a", "b", "c")
                .chain("fibres = 4, " + link, "a", "b", "c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "c"})
    void aNarrowerPathIsTakenOnlyWhenTheWidestIsTooNoisy(String domain) throws Exception {
        Scene scene = ideal("", "osnr-db = 30")
                .domain(domain, "links.inside.osnr-db = 16, links.clean { between = [w, e], osnr-db = 30 }")
                .start();

        Lightpath easy =
                scene.create("a", request("easy", "w", "c:e").setChannel(1)).get();
        Lightpath strict = scene.create(
                        "a", request("strict", "w", "c:e").setChannel(1).setMinOsnrDb(20))
                .get();

        assertThat(easy.getPath().getOsnrDb()).isCloseTo(15.67, within(0.01));
        assertThat(strict.getPath().getOsnrDb()).isCloseTo(25.23, within(0.01));
        assertThat(scene.link(domain, "inside").getFree(0)).isEqualTo(3);
        assertThat(scene.link(domain, "clean").getFree(0)).isZero();
        assertThat(scene.create("a", request("late", "w", "c:e").setChannel(1).setMinOsnrDb(20))
                        .refusal()
                        .getMessage())
                .contains("OSNR budget exceeded by 4.33 dB");
    }

    @Test
    void slackThatOneDomainSpendsIsGoneForTheOthers() {
        Scene scene = ideal("links.clean { between = [w, e], osnr-db = 40 }", "osnr-db = 40")
                .domain("a", "links.inside.osnr-db = 20")
                .domain("b", "links.inside.osnr-db = 20")
                .domain("c", "links.inside.osnr-db = 20")
                .start();

        // One noisy link gives 19.83 dB, and two give 16.93 dB.
        assertThat(scene.create("a", request("p", "w", "c:e").setMinOsnrDb(18))
                        .get()
                        .getPath()
                        .getOsnrDb())
                .isCloseTo(19.83, within(0.01));
    }

    @Test
    void aNodesOwnReceiverAppliesAtEitherEndOfALightpathButNotInPassing() {
        Scene scene = ideal("", "osnr-db = 20")
                .domain("c", "nodes.w.receiver.min-osnr-db = 18")
                .start();

        assertThat(scene.create("a", request("p", "w", "c:e")).get().getPath().getMarginDb())
                .isCloseTo(4.99, within(0.01));
        assertThat(scene.create("b", request("p", "w", "c:w")).get().getPath().getMarginDb())
                .isCloseTo(2, within(0.01));
        assertThat(scene.create("a", request("q", "w", "c:w")).refusal().getMessage())
                .contains("by 1.01 dB");
        assertThat(scene.create("c", request("q", "w", "a:w")).refusal().getMessage())
                .contains("by 1.01 dB");
    }

    /** Two links of 400 km: 13,360 ps/nm, 0.04 sqrt(800) ps, and 800 km at c / 1.468. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max-cd-ps-nm = 10000 | 9 | DISPERSION | by 3360 ps/nm",
                "max-pmd-ps = 1 | 9 | PMD | by 0.13 ps",
                "min-osnr-db = 12 | 3 | LATENCY | by 0.917 ms",
                "min-osnr-db = 25 | 9 | OSNR | by 3.01 dB"
            })
    void aRefusalSaysWhichBudgetFailedAndByHowMuch(String receiver, double latencyMs, Cause cause, String shortfall) {
        Scene scene = ideal("", "length-km = 400, osnr-db = 25")
                .domain("c", "optics.receiver." + receiver)
                .start();

        assertThat(List.of(
                        scene.path("a", query("w", "c:e").setMaxLatencyMs(latencyMs))
                                .refusal(),
                        scene.create("a", request("p", "w", "c:e").setMaxLatencyMs(latencyMs))
                                .refusal(),
                        scene.create("c", request("p", "e", "a:w").setMaxLatencyMs(latencyMs))
                                .refusal()))
                .allSatisfy(error -> {
                    assertThat(error.getCause()).isEqualTo(cause);
                    assertThat(error.getMessage()).contains(shortfall);
                });
        scene.assertEmpty();
    }

    /** From s to d through a wide, slow and noisy domain, or a narrow, quick and clean one. */
    private static Scene.Plan twoWays(String strategy) {
        return new Scene.Plan("grid.channels = 2, routing.strategy = " + strategy)
                .pairs("fibres = 9", "s", "wide", "quick", "d")
                .chain("fibres = 9, length-km = 900", "s", "wide", "d")
                .chain("fibres = 8, length-km = 100", "s", "quick", "d");
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp-plus", "idra", "idra-plus"})
    void eachConstraintSteersARequestOffTheBestRoute(String strategy) {
        List<UnaryOperator<CreateLightpathRequest.Builder>> constraints = List.of(
                r -> r.setMinOsnrDb(22),
                r -> r.setMaxLatencyMs(2),
                r -> r.addAvoid("WIDE"),
                r -> r.addServices("gold"),
                r -> r.addServices("grooming"));
        Scene scene = twoWays(strategy)
                .domain("quick", "services = [gold, grooming]")
                .domain("d", "services = [gold]")
                .start();

        assertThat(scene.path("s", query("w", "d:e")).get().getPath().getDomainPath(1))
                .isEqualTo("wide");
        assertThat(constraints.stream()
                        .map(with -> scene.create("s", with.apply(request("", "w", "d:e")))
                                .get()
                                .getPath()
                                .getDomainPath(1)))
                .containsOnly("quick");
        assertThat(scene.create("s", request("p", "w", "d:e").setChannel(2))
                        .get()
                        .getPath()
                        .getChannel())
                .isEqualTo(2);
    }

    @Test
    void aPromiseAboutTheWholeWayNeedsEveryDomainOnIt() throws Exception {
        Scene scene = ideal("", "osnr-db = 30")
                .domain("b", "services = [protection, grooming, gold]")
                .domain("c", "services = [protection, silver]")
                .start();

        assertThat(scene.routes("a", "c:e").get(0).getServicesList()).containsExactly("grooming", "protection");
        assertThat(scene.create("a", request("p", "w", "c:e").addServices("gold"))
                        .refusal()
                        .getMessage())
                .contains("gold is not offered");
        assertThat(scene.create("a", request("p", "w", "c:e").addAvoid("b"))
                        .refusal()
                        .getMessage())
                .contains("cannot avoid b");
    }
}
