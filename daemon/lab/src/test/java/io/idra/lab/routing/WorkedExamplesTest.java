package io.idra.lab.routing;

import static io.idra.lab.routing.Scene.query;
import static io.idra.lab.routing.Scene.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.idra.lab.virtual.Conditions;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Path;
import io.idra.server.config.ConfigFile;
import io.idra.speaker.config.DomainConfig;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers in examples/README.md. */
class WorkedExamplesTest {
    private static DomainConfig read(String lab, String domain, String strategy, String more) throws Exception {
        java.nio.file.Path folder = java.nio.file.Path.of("../../examples", lab);
        String text = java.nio.file.Files.readString(folder.resolve(domain + ".conf"));
        return ConfigFile.read(text + "\nrouting.strategy = " + strategy + "\n" + more, folder)
                .domain();
    }

    private static Scene start(String lab, String strategy, String... domains) throws Exception {
        List<DomainConfig> configs = new ArrayList<>();
        for (String domain : domains) {
            configs.add(read(lab, domain, strategy, ""));
        }
        return new Scene(configs, Conditions.IDEAL, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "as1, oxc15, as1:oxc12, 1, 3, 0.333",
        "as1, oxc15, as3:oxc32, 3, 3, 2.350",
        "as2, oxc21, as3:oxc32, 5, 2, 5.464",
        "as2, oxc21, 203.0.113.9, 5, 2, 5.464"
    })
    void enawAndCostAreThoseOfTheFigure(String domain, String from, String to, int hops, int enaw, double cost)
            throws Exception {
        for (String strategy : List.of("obgp-plus", "idra", "idra-plus")) {
            Scene scene = start("enaw", strategy, "as1", "as2", "as3");
            Path computed = scene.path(domain, query(from, to)).get().getPath();
            Path lit = scene.create(domain, request("p", from, to)).get().getPath();

            for (Path path : List.of(computed, lit)) {
                assertThat(path.getHops()).isEqualTo(hops);
                assertThat(path.getEnaw()).isEqualTo(enaw);
                assertThat(path.getCost()).isCloseTo(cost, within(0.001));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void theLongestRouteTakesTwoLightpathsAndRefusesAThirdUntilOneGoes(String strategy) throws Exception {
        Scene scene = start("enaw", strategy, "as1", "as2", "as3");
        scene.create("as2", request("one", "oxc21", "as3:oxc32")).get();
        scene.create("as2", request("two", "oxc21", "as3:oxc32")).get();

        assertThat(scene.create("as2", request("three", "oxc21", "as3:oxc32"))
                        .refusal()
                        .getCode())
                .isEqualTo(429);
        scene.settle();
        assertThat(scene.create("as2", request("three", "oxc21", "as3:oxc32"))
                        .refusal()
                        .getCode())
                .isEqualTo(429);

        scene.delete("as2", "one");
        scene.settle();
        assertThat(scene.create("as2", request("three", "oxc21", "as3:oxc32"))
                        .get()
                        .getState())
                .isEqualTo(Lightpath.State.ACTIVE);
        assertThat(scene.sent)
                .noneMatch(sent -> sent.text().contains("oxc11") || sent.text().contains("oxc13"));
    }

    @ParameterizedTest
    @CsvSource({"obgp, s d, 1", "obgp-plus, s d, 2", "idra, s t d, 1", "idra-plus, s t d, 1"})
    void eachStrategyMakesItsOwnChoice(String strategy, String domains, int channel) throws Exception {
        Scene scene = start("choice", strategy, "s", "t", "d");
        Path computed = scene.path("s", query("a", "d:b")).get().getPath();
        Path lit = scene.create("s", request("p", "a", "d:b")).get().getPath();

        for (Path path : List.of(computed, lit)) {
            assertThat(String.join(" ", path.getDomainPathList())).isEqualTo(domains);
            assertThat(path.getChannel()).isEqualTo(channel);
        }
    }

    @Test
    void anExplanationGivesTheLosersCostAndReason() throws Exception {
        Scene scene = start("choice", "idra", "s", "t", "d");

        assertThat(scene.path("s", query("a", "d:b").setExplain(true)).get().getCandidatesList())
                .extracting(
                        Candidate::getChosen, candidate -> candidate.getPath().getCost(), Candidate::getReason)
                .containsExactly(tuple(true, 1.25, ""), tuple(false, 1.8, "higher cost"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void theNoisyLineIsRefusedFromBothEndsWithItsShortfall(String strategy) throws Exception {
        Scene scene = start("budget", strategy, "west", "east");

        assertThat(scene.path("west", query("near", "east:out")).get().getPath().getOsnrDb())
                .isCloseTo(16.99, within(0.005));
        assertThat(List.of(
                        scene.path("west", query("far", "east:out")).refusal(),
                        scene.path("east", query("out", "west:far")).refusal(),
                        scene.create("west", request("p", "far", "east:out")).refusal(),
                        scene.create("east", request("p", "out", "west:far")).refusal()))
                .allSatisfy(error -> {
                    assertThat(error.getCause()).isEqualTo(Cause.OSNR);
                    assertThat(error.getMessage()).contains("by 0.54 dB", "14.46 dB");
                });
        scene.assertEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "obgp-plus", "idra", "idra-plus"})
    void aConverterServesItInTwoSegmentsFromEitherEnd(String strategy) throws Exception {
        DomainConfig west = read("budget", "west", strategy, "nodes.near.converters = 1");
        Scene scene = new Scene(List.of(west, read("budget", "east", strategy, "")), Conditions.IDEAL, 1);

        assertThat(osnrs(scene.path("west", query("far", "east:out")).get().getPath()))
                .containsExactly(1800L, 1699L);
        assertThat(osnrs(scene.path("east", query("out", "west:far")).get().getPath()))
                .containsExactly(1699L, 1800L);
        scene.assertEmpty();
        assertThat(osnrs(scene.create("west", request("p", "far", "east:out"))
                        .get()
                        .getPath()))
                .containsExactly(1800L, 1699L);
        scene.delete("west", "p");
        scene.settle();
        assertThat(osnrs(scene.create("east", request("p", "out", "west:far"))
                        .get()
                        .getPath()))
                .containsExactly(1699L, 1800L);
    }

    private static List<Long> osnrs(Path path) {
        return path.getSegmentsList().stream()
                .map(segment -> Math.round(100 * segment.getOsnrDb()))
                .toList();
    }
}
