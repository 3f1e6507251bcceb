package io.idra.lab.gnpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.fibre.Fibre;
import io.idra.rwa.fibre.LinkModel;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.fibre.Receiver;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.config.ConfigFile;
import io.idra.speaker.config.DomainConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the results of GNPy 2.12.1 (Telecom Infra Project). Each test prints its worst case, which the manual quotes. */
class ReferenceTest {
    private static final Path DATA = Path.of("../../../shared/data/gnpy");

    @BeforeEach
    void needsTheData() {
        assumeTrue(Files.isDirectory(DATA), "GNPy's networks and results are not in ../shared/data/gnpy");
    }

    @Test
    void plainLinesMatchOnEveryRow() throws IOException {
        List<Row> rows = rows("line-reference.csv");
        assertThat(rows).hasSize(36);
        double worstDb = 0;
        for (Row row : rows) {
            Grid grid =
                    Grid.of((int) row.number("channels"), row.number("spacing_ghz"), row.number("first_channel_thz"));
            Fibre fibre = new Fibre(
                    row.number("loss_db_per_km"),
                    row.number("dispersion_ps_nm_km"),
                    row.number("pmd_coef_ps_sqrt_km"),
                    row.number("effective_area_um2"));
            Optics optics = new Optics(
                    row.number("span_km"),
                    fibre,
                    row.number("amp_nf_db"),
                    row.number("launch_dbm"),
                    row.number("baud_gbd"),
                    Optics.IDEAL_NODE,
                    Receiver.DEFAULT);
            Impairment got = new LinkModel(grid)
                    .ofLength(optics, row.number("spans") * row.number("span_km"))
                    .on((int) row.number("channel_index") - 1);

            assertThat(got.osnrDb()).as("%s", row).isCloseTo(row.number("gsnr_01nm_db"), within(0.05));
            assertDelays(got, row);
            worstDb = Math.max(worstDb, Math.abs(got.osnrDb() - row.number("gsnr_01nm_db")));
        }
        System.out.printf("GNPy, plain lines: within %.4f dB%n", worstDb);
    }

    @ParameterizedTest
    @CsvSource({
        "mesh-v2-designed.json, mesh-v2-paths.csv, 5, 6",
        "meshTopologyExampleV2.json, mesh-v2-paths.csv, 5, 6",
        "coronet-conus-designed.json, coronet-conus-paths.csv, 75, 99",
        "CORONET_CONUS_Topology.json, coronet-conus-paths.csv, 75, 99"
    })
    void importedRoutesAreWithinHalfADecibel(String network, String paths, int nodes, int links, @TempDir Path folder)
            throws Exception {
        GnpyImport imported =
                GnpyImport.read(DATA.resolve(network), DATA.resolve("eqpt_config.json"), GnpyImport.Identity.UNKNOWN);
        String text = imported.text();
        DomainConfig domain = load(text, folder);
        // GNPy's figures are for one direction, so each is also loaded alone.
        DomainConfig forward = load(text.replaceAll("reverse-spans = \\[[^]]*]", ""), folder);
        DomainConfig backward = load(text.replaceAll(" spans = \\[[^]]*]\\s*reverse-spans", " spans"), folder);
        assertThat(domain.nodes()).hasSize(nodes);
        assertThat(domain.links()).hasSize(links);

        List<Row> rows = rows(paths);
        assertThat(rows).hasSize(15);
        DoubleSummaryStatistics oneWayDb = new DoubleSummaryStatistics();
        DoubleSummaryStatistics twoWayDb = new DoubleSummaryStatistics();
        for (Row row : rows) {
            assertThat(domain.grid())
                    .isEqualTo(Grid.of((int) row.number("channels"), 50, row.number("first_channel_thz")));
            List<Name> route = Arrays.stream(row.cells().get("route_roadms").split("\\|"))
                    .map(imported.nodes()::get)
                    .toList();
            int centre = domain.grid().channelAt(Math.round(row.number("centre_channel_thz") * 1e6));
            double gnpyDb = row.number("centre_gsnr_01nm_db");
            double thereDb = along(route, centre, forward, backward).osnrDb();
            double backDb = along(route, centre, backward, forward).osnrDb();
            Impairment twoWay = along(route, centre, domain, domain);

            assertThat(thereDb).as("%s", route).isCloseTo(gnpyDb, within(0.5));
            assertThat(twoWay.osnrDb()).as("%s", route).isBetween(Math.min(gnpyDb, backDb) - 0.5, gnpyDb + 0.05);
            assertDelays(twoWay, row);
            oneWayDb.accept(thereDb - gnpyDb);
            twoWayDb.accept(twoWay.osnrDb() - gnpyDb);
            if (gnpyDb - twoWay.osnrDb() > 0.5) {
                System.out.printf(
                        "GNPy, %s: theirs %.2f dB; ours %.2f there, %.2f back, %.2f two-way%n",
                        route, gnpyDb, thereDb, backDb, twoWay.osnrDb());
            }
        }
        System.out.printf(
                "GNPy, %s: ours less theirs is %+.2f to %+.2f dB one way, %+.2f to %+.2f dB two-way%n",
                network, oneWayDb.getMin(), oneWayDb.getMax(), twoWayDb.getMin(), twoWayDb.getMax());
    }

    private static DomainConfig load(String text, Path folder) throws Exception {
        return ConfigFile.read(Files.writeString(folder.resolve("imported.conf"), text))
                .domain();
    }

    private static void assertDelays(Impairment got, Row row) {
        assertThat(got.cdPsNm()).isCloseTo(row.number("cd_ps_nm"), withinPercentage(0.1));
        assertThat(got.pmdPs()).isCloseTo(row.number("pmd_ps"), withinPercentage(0.1));
        assertThat(got.latencyMs()).isCloseTo(row.number("latency_ms"), withinPercentage(0.1));
    }

    /** Every node, both ends included, and every link: from {@code with} if the route runs from its first node. */
    private static Impairment along(List<Name> route, int channel, DomainConfig with, DomainConfig against) {
        Impairment sum = with.nodes().stream()
                .filter(node -> route.contains(node.name()))
                .map(node -> Impairment.ofNoise(node.noise()))
                .reduce(Impairment.NONE, Impairment::plus);
        for (int i = 1; i < route.size(); i++) {
            List<Name> hop = route.subList(i - 1, i + 1);
            sum = sum.plus(Stream.concat(
                            with.links().stream().filter(link -> hop.equals(List.of(link.a(), link.b()))),
                            against.links().stream().filter(link -> hop.equals(List.of(link.b(), link.a()))))
                    .findFirst()
                    .orElseThrow()
                    .impairment()
                    .on(channel));
        }
        return sum;
    }

    private record Row(Map<String, String> cells) {
        double number(String column) {
            return Double.parseDouble(cells.get(column));
        }
    }

    private static List<Row> rows(String file) throws IOException {
        List<String[]> lines = Files.readAllLines(DATA.resolve(file)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        String[] header = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(cells -> new Row(IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> cells[i]))))
                .toList();
    }
}
