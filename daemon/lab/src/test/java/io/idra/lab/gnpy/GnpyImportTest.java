package io.idra.lab.gnpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.DomainConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GnpyImportTest {
    private static final Path EQUIPMENT = Path.of("src/test/resources/io/idra/lab/gnpy/equipment.json");

    @TempDir
    Path folder;

    private final List<String> elements = new ArrayList<>();
    private final List<String> connections = new ArrayList<>();

    @BeforeEach
    void twoSites() {
        roadm("roadm A");
        roadm("roadm B");
    }

    @Test
    void aBareFibreGetsItsAmplifiersAndSaysSo() throws Exception {
        line("roadm A", "roadm B", fibre(270));
        line("roadm B", "roadm A", fibre(270));

        assertThat(imported().remarks()).anyMatch(remark -> remark.startsWith("assumed amplifiers"));
        DomainConfig domain = domain();
        assertThat(domain.grid()).isEqualTo(Grid.of(8, 50, 193.05));
        assertThat(Impairment.osnrDbOf(domain.nodes().get(0).noise())).isCloseTo(40, within(0.001));
        assertThat(imported().text()).contains("""
                          A-B {
                            between = [A, B]
                            spans = [
                              { length-km = 0, launch-dbm = -20, noise-figure-db = 5 }
                              { length-km = 90, launch-dbm = 0, noise-figure-db = 5 }
                              { length-km = 90, launch-dbm = 0, noise-figure-db = 5 }
                              { length-km = 90, launch-dbm = 0, noise-figure-db = 5 }
                            ]
                        """);
    }

    /** The booster's input is -20 dBm, so its gain is 20 dB more than delta_p. */
    @ParameterizedTest
    @CsvSource({
        "variable, 5, 6, 5", // the data sheet's best, at full gain
        "variable, -5, 10, -5", // and its worst, at the least
        "variable, -7, 12, -7", // padded by 2 dB
        "weak, 0, 5, -3.0309", // 6 dBm shared by 8 channels
        "twice, 0, 6.332, 0", // 6 dB, then (5 + 15) dB behind 25 dB of gain
        "masked, 0, 7, 0", // an OSNR of 31 dB at -20 dBm
        "fitted, 1, 7, 1"
    })
    void anAmplifierIsAsNoisyAsItsModelAtItsGain(String type, int deltaP, String figureDb, String launchDbm)
            throws Exception {
        String booster = "'type': 'Edfa', 'type_variety': '" + type + "', 'operational': {'delta_p': " + deltaP + "}";
        line("roadm A", "roadm B", booster, fibre(80));
        line("roadm B", "roadm A", booster, fibre(80));
        assertThat(imported().text())
                .contains("launch-dbm = -20, noise-figure-db = " + figureDb + " }")
                .contains("length-km = 80, launch-dbm = " + launchDbm + ",");
    }

    @Test
    void eachBudgetTakesItsWorseDirection() throws Exception {
        line("roadm A", "roadm B", fibre(100));
        line("roadm B", "roadm A", fibre(60), "'type': 'Fused', 'params': {'loss': 9}", fibre(20));

        assertThat(imported().remarks()).anyMatch(remark -> remark.startsWith("the directions differ"));
        Impairment worst = domain().links().get(0).impairment().worst();
        assertThat(worst.cdPsNm()).isEqualTo(1700);
        // Amplifiers fed -20 and -25 dBm give 33 and 28 dB.
        assertThat(worst.osnrDb()).isBetween(26.0, 26.8);
    }

    @Test
    void parallelFibresBecomeLinksPairedByLength() throws Exception {
        line("roadm A", "roadm B", fibre(60));
        line("roadm A", "roadm B", fibre(90));
        line("roadm A", "roadm B", fibre(140));
        line("roadm B", "roadm A", fibre(91));
        line("roadm B", "roadm A", fibre(60));

        assertThat(domain().links())
                .map(link -> link.name() + " " + link.lengthKm())
                .containsExactly("A-B 60.0", "A-B-2 91.0");
        assertThat(imported().remarks()).anyMatch(remark -> remark.contains("no way back"));
    }

    @Test
    void namesKeepTheirScriptAndStayText() throws Exception {
        List.of("roadm São Paulo", "東京", "a", "x\\n} ${HOME} {", "→").forEach(this::roadm);
        assertThat(domain().nodes())
                .map(node -> node.name().toString())
                .containsExactly("A", "B", "São-Paulo", "東京", "a-2", "x-HOME", "unnamed");
        assertThat(imported().remarks()).anyMatch(remark -> remark.startsWith("renamed"));
    }

    @Test
    void aLineThatCannotBeModelledIsLeftOutAloud() throws Exception {
        line("roadm A", "roadm B", "'type': 'Multiband_amplifier'", fibre(60));
        line("roadm B", "roadm A", fibre(60));
        elements.add("{'uid': 'spare', " + fibre(5) + "}");

        assertThat(domain().links()).isEmpty();
        assertThat(String.join("\n", imported().remarks()))
                .contains("an element other than", "no way back", "\"spare\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'length': 60.0 | 'length': -1       | :4: length must be a number from 0 to 40000
            'length': 60.0 | 'length': NaN      | :4: length must be a number
            'length': 60.0 | 'size': 1          | :4: length is missing
            'length': 60.0 | 'length' 60        | :4: not valid JSON
            'km'           | 'miles'            | :4: length_units must be km or m
            'G652'         | 'G655'             | :4: type_variety "G655" is not among the Fiber entries
            'uid': 'e2'    | 'uid': 'roadm A'   | :4: the uid "roadm A" is also on line 2
            'uid': 'e2'    | 'uid': 'other'     | :6: to_node "e2" is no element's uid
            'to_node': 'roadm B' | 'to_node': 'e2' | :4: "e2" has more than one connection into it
            'elements'     | 'nodes'            | :1: a GNPy network has the lists
            """)
    void aMistakeIsNamedWithItsLine(String good, String bad, String message) {
        line("roadm A", "roadm B", fibre(60));
        assertThatThrownBy(() -> imported(json().replace(good, bad)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("network.json" + message);
    }

    private void roadm(String uid) {
        elements.add("{'uid': '" + uid + "', 'type': 'Roadm'}");
    }

    private static String fibre(double km) {
        return "'type': 'Fiber', 'type_variety': 'G652', 'params': {'length': " + km
                + ", 'length_units': 'km', 'loss_coef': 0.2}";
    }

    private void line(String from, String to, String... parts) {
        String previous = from;
        for (String part : parts) {
            String uid = "e" + elements.size();
            elements.add("{'uid': '" + uid + "', " + part + "}");
            connect(previous, uid);
            previous = uid;
        }
        connect(previous, to);
    }

    private void connect(String from, String to) {
        connections.add("{'from_node': '" + from + "', 'to_node': '" + to + "'}");
    }

    private String json() {
        return "{'elements': [\n" + String.join(",\n", elements) + "\n], 'connections': [\n"
                + String.join(",\n", connections) + "]}";
    }

    private GnpyImport imported() throws Exception {
        return imported(json());
    }

    private GnpyImport imported(String json) throws Exception {
        Path network = Files.writeString(folder.resolve("network.json"), json.replace('\'', '"'));
        return GnpyImport.read(network, EQUIPMENT, GnpyImport.Identity.UNKNOWN);
    }

    private DomainConfig domain() throws Exception {
        return ConfigFile.read(imported().text(), folder).domain();
    }
}
