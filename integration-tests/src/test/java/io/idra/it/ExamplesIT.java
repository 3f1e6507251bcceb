package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers in examples/README.md, from real daemons. */
class ExamplesIT {
    @TempDir
    Path folder;

    /** Waits until the destination is known. */
    private static Api.Answer path(Api api, String from, String to) {
        return patiently()
                .until(() -> api.get("/v1/path?from=" + from + "&to=" + to), answer -> answer.status() != 404);
    }

    private static void assertFigures(Api.Answer answer, String domains, int hops, int enaw, double cost) {
        JsonObject path = answer.ok().getAsJsonObject("path");
        assertThat(String.join(" ", Api.texts(path, "domainPath"))).isEqualTo(domains);
        assertThat(path.get("hops").getAsInt()).isEqualTo(hops);
        assertThat(path.get("enaw").getAsInt()).isEqualTo(enaw);
        assertThat(path.get("cost").getAsDouble()).isCloseTo(cost, within(0.001));
    }

    @Test
    void enawWithAProcessPerDomain() throws Exception {
        LabFiles lab = LabFiles.example(folder, "enaw");
        Api as2 = lab.api("as2");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startEach();
            assertFigures(path(lab.api("as1"), "oxc15", "as1:oxc12"), "as1", 1, 3, 0.333);
            assertFigures(path(lab.api("as1"), "oxc15", "as3:oxc32"), "as1 as3", 3, 3, 2.35);
            assertFigures(path(as2, "oxc21", "as3:oxc32"), "as2 as1 as3", 5, 2, 5.464);
            assertFigures(path(as2, "oxc21", "203.0.113.9"), "as2 as1 as3", 5, 2, 5.464);
            assertThat(as2.list("routes").toString()).contains("oxc15").doesNotContain("oxc11", "oxc13");

            as2.create("one", "oxc21", "as3:oxc32").ok();
            as2.create("two", "oxc21", "203.0.113.9").ok();
            Api.Answer third = as2.create("three", "oxc21", "as3:oxc32");
            assertThat(third.status()).isEqualTo(429);
            assertThat(third.message()).contains("no free channel inside as1");
            assertThat(lab.api("as3").list("lightpaths")).hasSize(2);

            assertThat(daemons.stop("as3")).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"obgp, s d, 1", "obgp-plus, s d, 2", "idra, s t d, 1", "idra-plus, s t d, 1"})
    void choice(String strategy, String domains, int channel) throws Exception {
        LabFiles lab = LabFiles.example(folder, "choice");
        for (String domain : lab.domains()) {
            lab.set(domain, "routing.strategy = " + strategy);
        }
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startLab();
            patiently()
                    .until(() -> path(lab.api("s"), "a", "d:b&explain=true")
                                    .ok()
                                    .getAsJsonArray("candidates")
                                    .size()
                            == 2);

            for (Api.Answer answer :
                    List.of(path(lab.api("s"), "a", "d:b"), lab.api("s").create("p", "a", "d:b"))) {
                JsonObject path = answer.ok().getAsJsonObject("path");
                assertThat(String.join(" ", Api.texts(path, "domainPath"))).isEqualTo(domains);
                assertThat(path.get("channel").getAsInt()).isEqualTo(channel);
            }
        }
    }

    @Test
    void budget() throws Exception {
        LabFiles lab = LabFiles.example(folder, "budget");
        Api west = lab.api("west");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startLab();

            assertThat(osnrs(path(west, "near", "east:out"))).containsExactly(16.99);
            assertThat(List.of(
                            path(west, "far", "east:out"),
                            path(lab.api("east"), "out", "west:far"),
                            west.create("p", "far", "east:out")))
                    .allSatisfy(answer -> {
                        assertThat(answer.status()).isEqualTo(429);
                        assertThat(answer.message()).contains("OSNR", "0.54 dB");
                    });
        }
    }

    @Test
    void budgetWithAConverter() throws Exception {
        LabFiles lab = LabFiles.example(folder, "budget").set("west", "nodes.near.converters = 1");
        try (Daemons daemons = new Daemons(lab)) {
            daemons.startLab();

            assertThat(osnrs(path(lab.api("west"), "far", "east:out"))).containsExactly(18.0, 16.99);
            assertThat(osnrs(lab.api("west").create("p", "far", "east:out"))).containsExactly(18.0, 16.99);
        }
    }

    private static List<Double> osnrs(Api.Answer answer) {
        return answer.ok().getAsJsonObject("path").getAsJsonArray("segments").asList().stream()
                .map(segment ->
                        Math.round(100 * segment.getAsJsonObject().get("osnrDb").getAsDouble()) / 100.0)
                .toList();
    }
}
