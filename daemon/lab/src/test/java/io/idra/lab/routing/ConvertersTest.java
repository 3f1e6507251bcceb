package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.idra.lab.plan.DomainConfigs;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.lab.virtual.Conditions;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.ChannelState;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.Path;
import io.idra.protocol.api.Segment;
import io.idra.rwa.decision.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertersTest {
    private static Scene.Plan line(String strategy, String link) {
        return new Scene.Plan("grid.channels = 2, optics.node-osnr-db = off, routing.strategy = " + strategy)
                .pairs("fibres = 4", "a", "b", "c", "d")
                .chain("fibres = 4, " + link, "a", "b", "c", "d");
    }

    private static int free(Scene scene, String domain) {
        return scene.host(domain).ask().domain().getNodesList().stream()
                .mapToInt(node -> node.getConvertersFree())
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void aConverterChangesTheChannelOnlyOnceNoneIsFreeAllAlong(String strategy) throws Exception {
        Scene scene = line(strategy, "osnr-db = 30")
                .domain("a", "links.inside.usable = [4, 1]")
                .domain("b", "nodes.e.converters = 2")
                .domain("d", "links.inside.usable = [0, 4]")
                .start();
        assertThat(scene.routes("a", "d:e").get(0).getServicesList()).containsExactly("conversion");
        assertThat(scene.routes("a", "d:e").get(0).getChannelsList())
                .extracting(ChannelState::getRegeneratedEnaw)
                .containsOnly(strategy.equals("obgp") ? 1 : 2);
        assertThat(scene.create("a", request("direct", "w", "d:e"))
                        .get()
                        .getPath()
                        .getSegmentsCount())
                .isEqualTo(1);
        assertThat(free(scene, "b")).isEqualTo(2);

        for (String name : List.of("p", "q")) {
            assertThat(scene.create("a", request(name, "w", "d:e"))
                            .get()
                            .getPath()
                            .getSegmentsList())
                    .extracting(Segment::getFrom, Segment::getTo, Segment::getChannel)
                    .containsExactly(tuple("a:w", "b:e", 1), tuple("b:e", "d:e", 2));
        }
        assertThat(free(scene, "b")).isZero();
        assertThat(scene.show("b", "a:p").getConvertersList()).containsExactly("e");
        assertThat(scene.create("a", request("r", "w", "d:e")).refusal().getCode())
                .isEqualTo(429);
        scene.settle();
        assertThat(scene.routes("a", "d:e").get(0).getChannelsList())
                .extracting(ChannelState::getRegeneratedEnaw)
                .containsOnly(0);

        scene.delete("a", "p");
        scene.settle();
        assertThat(scene.create("a", request("r", "w", "d:e")).get().getPath().getSegmentsCount())
                .isEqualTo(2);
        List.of("direct", "q", "r").forEach(name -> scene.delete("a", name));
        scene.settle();
        scene.assertEmpty();
    }

    /** Each crossing has 14 dB, so two together have 10.99 dB and three have 9.23 dB. */
    @ParameterizedTest
    @CsvSource({"idra-plus, 9, 1", "idra-plus, 10, 2", "idra-plus, 12, 3", "idra, 10, 2", "idra, 12, 3", "obgp, 12, 3"})
    void aLightpathIsRegeneratedAsFewTimesAsWillDo(String strategy, int minOsnrDb, int segments) {
        Scene.Plan plan = line(strategy, "osnr-db = 14");
        List.of("a", "b", "c", "d")
                .forEach(domain -> plan.domain(
                        domain,
                        "nodes { w.converters = 1, e.converters = 1 }, optics.receiver.min-osnr-db = " + minOsnrDb));
        Scene scene = plan.start();
        Path path = scene.create("a", request("p", "w", "d:e")).get().getPath();

        assertThat(path.getSegmentsList()).hasSize(segments).allMatch(segment -> segment.getOsnrDb() >= minOsnrDb);
        assertThat(free(scene, "a") + free(scene, "b") + free(scene, "c") + free(scene, "d"))
                .isEqualTo(6 - (segments - 1));
    }

    @Test
    void aTransparentDetourIsPreferredToAConverter() {
        Scene scene = line("idra-plus", "osnr-db = 30")
                .pairs("fibres = 1", "x", "y", "z")
                .chain("fibres = 1", "a", "x", "y", "z", "d")
                .domain("b", "nodes.e.converters = 9, links.inside.usable = [4, 0]")
                .domain("c", "links.inside.usable = [0, 4]")
                .start();

        assertThat(Stream.of("p", "q", "r")
                        .map(name -> scene.create("a", request(name, "w", "d:e"))
                                .get()
                                .getPath()
                                .getDomainPath(1)))
                .containsExactly("x", "x", "b");
    }

    @Test
    void aConverterJoinsGridsThatHaveNoChannelInCommon() {
        Scene scene = line("idra-plus", "osnr-db = 30")
                .domain("b", "grid.channels = 4, nodes.w.converters = 1")
                .domain("c", "grid.first-thz = 191.45")
                .domain("d", "grid.first-thz = 191.45")
                .start();

        assertThat(scene.create("a", request("p", "w", "d:e")).get().getPath().getSegmentsList())
                .extracting(Segment::getFrequencyThz)
                .containsExactly(191.35, 191.45);
        scene.delete("a", "p");
        assertThat(scene.create("d", request("p", "e", "a:w")).get().getPath().getSegmentsList())
                .extracting(Segment::getFrequencyThz)
                .containsExactly(191.45, 191.35);
    }

    @Test
    void aRefusalGivesTheShortfallThatRemainsWithConverters() {
        Scene scene = line("idra-plus", "osnr-db = 20")
                .domain("b", "nodes.e.converters = 1")
                .start();

        // Three crossings have 15.23 dB, and the two after the converter have 16.99 dB.
        assertThat(scene.create("a", request("p", "w", "d:e").setMinOsnrDb(18))
                        .refusal()
                        .getMessage())
                .contains("by 1.01 dB");
        assertThat(scene.path("a", query("w", "d:e").setMinOsnrDb(18)).refusal().getMessage())
                .contains("by 1.01 dB");
        scene.assertEmpty();
    }

    private static Scene panEuropean(int converters) {
        var options = new PlanOptions(5, 12, Strategy.IDRA_PLUS, converters, Duration.ofSeconds(1));
        var plan = Plan.ofLab(Topologies.panEuropean(), options);
        return new Scene(DomainConfigs.of(plan, true, endpoint -> true), Conditions.IDEAL, 1);
    }

    @Test
    void madridToStockholmAtAHighOsnrNeedsARegenerator() {
        Scene plain = panEuropean(0);
        String from = plain.host("Madrid").config().nodes().get(0).name().toString();
        String to =
                "Stockholm:" + plain.host("Stockholm").config().nodes().get(0).name();
        assertThat(plain.create("Madrid", request("easy", from, to))
                        .get()
                        .getPath()
                        .getOsnrDb())
                .isLessThan(19);

        Error error =
                plain.create("Madrid", request("p", from, to).setMinOsnrDb(19)).refusal();
        assertThat(error.getCause()).isEqualTo(Cause.OSNR);
        assertThat(error.getMessage())
                .containsPattern("exceeded by \\d\\.\\d\\d dB")
                .contains("19.00 dB is needed");

        assertThat(panEuropean(2)
                        .create("Madrid", request("p", from, to).setMinOsnrDb(19))
                        .get()
                        .getPath()
                        .getSegmentsList())
                .hasSizeGreaterThan(1)
                .allMatch(segment -> segment.getOsnrDb() >= 19);
    }
}
