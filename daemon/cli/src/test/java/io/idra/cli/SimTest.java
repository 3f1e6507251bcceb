package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimTest {
    @TempDir
    Path folder;

    private Path ring;

    @BeforeEach
    void writeARing() throws IOException {
        ring = Files.writeString(folder.resolve("<b>ring & co.csv"), "a,b\nb,c\nc,d\nd,a\n");
    }

    private Run sim(String options, String... more) {
        Stream<String> common =
                Stream.of("sim", "--topology", ring.toString(), "--fibres", "1", "--channels", "2", "--holding", "20s");
        return Run.idra(Stream.of(common, Stream.of(options.split(" ")), Stream.of(more))
                .flatMap(words -> words)
                .toArray(String[]::new));
    }

    @Test
    void jsonHasAResultForEachCombinationAndStandardOutputNothingElse() {
        Run run = sim("--strategy OBGP,obgp+ --load 2,4.5 --runs 2 --requests 50 --json");

        assertThat(run.status()).isZero();
        List<JsonObject> results = new ArrayList<>();
        JsonParser.parseString(run.out())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .forEach(result -> results.add(result.getAsJsonObject()));
        assertThat(results)
                .extracting(result -> result.get("strategy").getAsString() + " " + result.get("load"))
                .containsExactly("obgp 2", "obgp 4.5", "obgp-plus 2", "obgp-plus 4.5");
        JsonObject last = results.get(3);
        assertThat(last.keySet()).contains("ci95", "updates", "keepalives", "signalling", "bytes");
        assertThat(last.get("requests").getAsInt()).isEqualTo(100);
        assertThat(last.get("blockingRatio").getAsDouble())
                .isEqualTo(last.get("blocked").getAsInt() / 100.0);
        assertThat(last.get("blockingFactor").getAsDouble())
                .isCloseTo(
                        results.get(1).get("blocked").getAsDouble()
                                / last.get("blocked").getAsDouble(),
                        within(1e-9));
        assertThat(last.get("paperBlockingFactor").isJsonNull()).isTrue();
    }

    private static List<JsonObject> list(Run run, String name) {
        assertThat(run.status()).as(run.err()).isZero();
        return JsonParser.parseString(run.out()).getAsJsonObject().getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    @Test
    void eachResultOfTheIdtpScenarioNamesItsThresholdAndAHigherOneFloodsLess() {
        Run run = Run.idra(
                "sim --scenario idtp --strategy static-balancing,idtp --threshold 1,5 --load 20 --runs 1 --requests 150 --json"
                        .split(" "));

        List<JsonObject> results = list(run, "results");
        assertThat(results)
                .extracting(result -> result.get("strategy").getAsString() + " " + result.get("threshold"))
                .containsExactly("static-balancing null", "idtp 1", "idtp 5");
        assertThat(results.get(2).get("updateBytes").getAsLong())
                .isPositive()
                .isLessThan(results.get(1).get("updateBytes").getAsLong());
        // One cost for a domain, against one for each pair of its border nodes.
        assertThat(results.get(0).get("databaseBytes").getAsDouble())
                .isPositive()
                .isLessThan(results.get(1).get("databaseBytes").getAsDouble());
        assertThat(list(run, "comparisons"))
                .filteredOn(each -> each.get("figure").getAsString().equals("updates"))
                .singleElement()
                .satisfies(each -> assertThat(each.get("ratio").getAsDouble())
                        .isCloseTo(
                                results.get(2).get("updates").getAsDouble()
                                        / results.get(1).get("updates").getAsDouble(),
                                within(1e-9)));
    }

    @Test
    void theHierarchyScenarioComparesAggregationsAndStabilisesFlatAndInAreas() {
        Run run = Run.idra(
                "sim --scenario hierarchy --strategy alg3h --threshold 6 --aggregation las,nas --load 5 --runs 1 --requests 20 --json"
                        .split(" "));

        assertThat(list(run, "results"))
                .extracting(result -> result.get("aggregation").getAsString() + " " + result.get("blocked"))
                .containsExactly("las 0", "nas 0");
        Map<String, Double> bytes = list(run, "stabilisation").stream()
                .filter(each -> each.get("event").getAsString().equals("join"))
                .collect(Collectors.toMap(
                        each -> each.get("network").getAsString() + " "
                                + each.get("aggregation").getAsString(),
                        each -> each.get("bytes").getAsDouble()));
        assertThat(bytes).hasSize(6).containsKeys("flat none", "areas las", "areas nas");
        // A whole interior has more to it than one figure for each border node.
        assertThat(bytes.get("flat nas")).isPositive().isLessThan(bytes.get("flat none"));
        assertThat(bytes.get("areas las")).isNotEqualTo(bytes.get("flat las"));
    }

    @Test
    void flagsOverrideTheScenario() {
        Run run = sim("--scenario converters --load 3 --runs 1 --requests 20 --csv");
        assertThat(run.out()
                        .lines()
                        .map(line -> String.join(",", List.of(line.split(",")).subList(0, 5))))
                .containsExactly(
                        "strategy,load,keepaliveSeconds,converters,requests",
                        "idra,3,1,0,20",
                        "idra,3,1,5,20",
                        "idra,3,1,10,20");
    }

    @Test
    void convergenceIsReportedForEachIncident() {
        Run run = sim("--scenario convergence --quick --load 2 --runs 2");
        assertThat(run.out()).contains("after link-down", "after link-up", "after node-down", "after destination-down");
    }

    @Test
    void theReportCannotOverwriteTheTopologyThroughALink() throws IOException {
        Path topology = Files.writeString(folder.resolve("pair.csv"), "West,East\n");
        Path link = Files.createSymbolicLink(folder.resolve("latest"), topology);

        Run run = Run.idra("sim", "--topology", link.toString(), "--report", topology.toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(topology).hasContent("West,East");
    }

    @Test
    void theReportStandsAloneAndKeepsNamesAsText() throws IOException {
        Path page = folder.resolve("new/report.html");
        Run run = sim("--load 2,4 --runs 2 --requests 30 --report", page.toString(), "--plots", folder.toString());

        assertThat(run.status()).isZero();
        assertThat(Files.readString(page))
                .contains("<svg", "&lt;b&gt;ring &amp; co.csv")
                .doesNotContain("<b>", "src=", "href=", "NaN");
        assertThat(folder.resolve("blocking-1s.svg")).content().startsWith("<svg xmlns=");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--load 0 | --load must be",
                "--load NaN | --load must be",
                "--load 1e9 | --load must be",
                "--runs 0 | --runs must be",
                "--requests -1 | --requests must be",
                "--threads 0 | --threads must be",
                "--fibres 0 | --fibres must be",
                "--channels 99999 | --channels must be",
                "--converters -1 | --converters must be",
                "--destinations 28 | --destinations must be 1 to 27",
                "--keepalive 1ms | --keepalive",
                "--holding 500 | with its unit",
                "--load 0.01 | billion keepalives",
                "--holding 300d --load 1 | 50 years",
                "--strategy idra-pls | idra-plus",
                "--scenario convergance | convergence",
                "--scenario convergence --strategy omniscient | no convergence",
                "--threshold 5 | --threshold needs a --strategy that uses it: idtp,",
                "--scenario idtp --threshold 0 | --threshold must be",
                "--scenario idtp --aggregation nas | first-fit, alg3h",
                "--scenario hierarchy --aggregation star | --aggregation",
                "--scenario hierarchy --areas 7 | --areas: 7 areas are more",
                "--converters many | or unlimited",
                "--json --csv | not both",
                "--topology nowhere.gml | no such file",
                "--report . | is a folder"
            })
    void absurdValuesAreRefusedBeforeAnythingRuns(String options, String message) {
        Run run = Run.idra(("sim " + options).split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }
}
