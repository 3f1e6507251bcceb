package io.idra.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Filter;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.config.RoutingConfig;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    static final String BASE = """
            domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
            grid.channels = 4
            nodes { oxc2 {}, oxc1 {} }
            links.ring { between = [oxc1, oxc2] }
            peers.lyon { asn = 64513, address = "192.0.2.2", relation = peer, links.out { local = oxc2, remote = x } }
            """;

    @TempDir
    Path folder;

    private DaemonConfig read(String more) throws BadInput {
        return ConfigFile.read(BASE + more, folder);
    }

    private LinkConfig ring(String keys) throws BadInput {
        return read("links.ring { " + keys + " }").domain().links().get(0);
    }

    @Test
    void fillsInTheDocumentedDefaults() throws Exception {
        DaemonConfig config = read("grid.channels = null");
        assertThat(config.listen()).hasToString("0.0.0.0:1790");
        assertThat(config.api()).hasToString("127.0.0.1:7179");
        assertThat(config.dataDir()).isEqualTo(folder.resolve("data/paris"));
        assertThat(config.driver()).isEqualTo(new DriverConfig.Emulated());
        assertThat(config.warnings()).isEmpty();
        DomainConfig domain = config.domain();
        assertThat(domain.grid()).isEqualTo(new Grid(96, 50_000, 191_350_000));
        assertThat(domain.routing()).isEqualTo(new RoutingConfig(Strategy.IDRA_PLUS, 4, 8));
        assertThat(domain.timers().hold()).hasSeconds(30);
        assertThat(domain.peers().get(0).address()).isEqualTo("192.0.2.2:1790");
        assertThat(domain.nodes().get(0).receiver()).isEqualTo(Impairment.receiver(12, 80_000, 25));
        assertThat(Impairment.osnrDbOf(domain.nodes().get(0).noise())).isCloseTo(38, within(0.001));
        assertThat(domain.links())
                .containsExactly(new LinkConfig(
                        Name.of("ring"),
                        Name.of("oxc1"),
                        Name.of("oxc2"),
                        1,
                        Collections.nCopies(domain.grid().channels(), 1),
                        0,
                        LinkImpairment.uniform(domain.grid(), Impairment.NONE),
                        List.of()));
    }

    @Test
    void keepsTheOrderOfTheFileEvenWithinALine() throws Exception {
        assertThat(read("nodes { z {}, m.advertise = no, \"a.1\" {} }\nnodes.b {}")
                        .domain()
                        .nodes())
                .map(node -> node.name().toString())
                .containsExactly("oxc2", "oxc1", "z", "m", "a.1", "b");
    }

    @Test
    void readsAPeersPolicy() throws Exception {
        PeerConfig peer = read("""
                        grid.channels = 10
                        peers.lyon { passive = true, description = "NOC, Lyon", local-preference = 250, address = "[2001:db8::2]:179"
                          export { channels = [1, 2, "5-8", 10-10], multiplicity = 3 } }
                        """).domain().peers().get(0);
        assertThat(peer.passive()).isTrue();
        assertThat(peer.description()).isEqualTo("NOC, Lyon");
        assertThat(peer.localPreference()).hasValue(250);
        assertThat(peer.host()).isEqualTo("2001:db8::2");
        assertThat(peer.export().channels().stream()).containsExactly(0, 1, 4, 5, 6, 7, 9);
        assertThat(peer.export().multiplicity()).isEqualTo(3);
    }

    @Test
    void aNodeOverridesOnlyWhatItNames() throws Exception {
        NodeConfig node =
                read("optics.receiver.max-pmd-ps = 10\nnodes.last { node-osnr-db = off, receiver.min-osnr-db = 15 }")
                        .domain()
                        .nodes()
                        .get(2);
        assertThat(node.noise()).isZero();
        assertThat(node.receiver()).isEqualTo(Impairment.receiver(15, 80_000, 10));
    }

    @Test
    void aLinkIsDescribedByItsLengthItsSpansOrAMeasurement() throws Exception {
        assertThat(ring("spans = [{ length-km = 80 }, { length-km = 80 }]")).isEqualTo(ring("length-km = 160"));
        assertThat(ring("length-km = 100, optics.cd-ps-nm-km = 4")
                        .impairment()
                        .on(0)
                        .cdPsNm())
                .isEqualTo(400);
        Impairment measured = ring("length-km = 100, osnr-db = 20").impairment().on(3);
        assertThat(measured.osnrDb()).isCloseTo(20, within(1e-6));
        assertThat(measured.cdPsNm()).isEqualTo(1670);
        assertThat(ring("spans = [{ length-km = 50 }], reverse-spans = [{ length-km = 60 }]"))
                .isEqualTo(ring("length-km = 60"));
    }

    @Test
    void aSplicedSpanLaunchesWhatArrives() throws Exception {
        String first = "spans = [{ length-km = 50, noise-figure-db = off }, ";
        assertThat(ring(first + "{ length-km = 30 }]"))
                .isEqualTo(ring(first + "{ length-km = 30, launch-dbm = -10 }]"));
    }

    @ParameterizedTest
    @CsvSource({
        "1.10, 65546",
        "1.1, 65537",
        "1.0, 65536",
        "AS64500, 64500",
        "'\"65535.100\"', 4294901860",
        "4200000000, 4200000000"
    })
    void readsAnAsNumberAsItWasTyped(String typed, long value) throws Exception {
        assertThat(read("domain.asn = " + typed).domain().asn().value()).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void aFileAsPeopleSaveItGivesTheSameResult(String charset) throws Exception {
        Path spaced = Files.createDirectory(folder.resolve("my configs"));
        String clean = BASE + """
                nodes.málaga { advertise = false, node-osnr-db = off }
                links.south { between = [málaga, oxc1], fibres = 3 }
                routing.strategy = obgp-plus, timers.keepalive = 500ms, peers.lyon.relation = customer
                data-dir = "the data"
                """;
        String typed = BASE + """
                nodes.málaga { advertise = FALSE, node-osnr-db = Off }
                links.south { between = [MÁLAGA, Oxc1], fibers = 3 }
                routing.strategy = "OBGP+", timers.keepalive = 500 MS, peers.lyon.relation = Customer
                data-dir = the data, driver.type = Emulated
                """;
        Path file =
                Files.writeString(spaced.resolve("a b.conf"), typed.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(ConfigFile.read(file).toString())
                .isEqualTo(ConfigFile.read(clean, spaced).toString());
    }

    @Test
    void theHoldTimeCoversThreeKeepalives() throws Exception {
        assertThat(read("timers.keepalive = 20s").domain().timers().hold()).hasSeconds(60);
        assertThat(read("timers { keepalive = 20s, hold = 30s }")
                        .domain()
                        .timers()
                        .hold())
                .hasSeconds(60);
    }

    @Test
    void readsEachDriver() throws Exception {
        assertThat(read("driver { type = webhook, url = \"HTTP://127.0.0.1:8080/X\" }")
                        .driver())
                .isEqualTo(new DriverConfig.Webhook(URI.create("http://127.0.0.1:8080/X"), Duration.ofSeconds(5)));
        assertThat(read("driver { type = command, command = [\"./my switch\", 1.10], timeout = 1m }")
                        .driver())
                .isEqualTo(new DriverConfig.Command(List.of("./my switch", "1.10"), folder, Duration.ofMinutes(1)));
    }

    @Test
    void anIncludedFileIsDecodedAndMayUseVariablesAndDefinitions() throws Exception {
        Files.createDirectory(folder.resolve("more"));
        Files.writeString(folder.resolve("more/nodes.conf"), "include \"last\"", StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("more/last.conf"), "oxc2 = ${define.pool} { advertise = ${?SHOW} }");
        Path file = Files.writeString(
                folder.resolve("main.conf"),
                BASE + "define.pool.converters = 7\nnodes { include \"more/nodes.conf\" }");
        assertThat(ConfigFile.read(file, Map.of("SHOW", "no")).domain().nodes())
                .anyMatch(node -> node.converters() == 7 && !node.advertise());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nodes.oxc1.converters = 2                                 | nodes.oxc1.converters: never used
            nodes.oxc1 { advertise = off, prefixes = "10.0.0.0/8" }   | nodes.oxc1.prefixes: peers will not learn
            links { ring { fibres = 2 } }                             | links.ring: also defined on line 4
            links.ring.optics.node-osnr-db = 30                       | links.ring.optics: node-osnr-db and receiver do nothing
            driver { type = emulated, url = "http://127.0.0.1/" }     | driver.url: ignored
            """)
    void warnsOfWhatIsProbablyNotMeant(String line, String warning) throws Exception {
        assertThat(read(line).warnings()).singleElement().asString().startsWith("config:6: " + warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "1.10",
                "007",
                "a.b",
                "true",
                "nullarbor",
                "include",
                "${HOME}",
                "a\"b\\c",
                "x } # y",
                "Zürich",
                "a+b"
            })
    void whatIsWrittenReadsBackAsItWas(String text) throws Exception {
        Config parsed = ConfigFactory.parseString(Hocon.comment(text + "\n{") + "\n" + Hocon.block(Map.of(text, text)));
        assertThat(parsed.resolve().root().unwrapped()).isEqualTo(Map.of(text, text));
    }

    @Test
    void readsFiltersPrependsAndLimits() throws Exception {
        PeerPolicy policy = read("""
                peers.lyon {
                  import.filter = [
                    { prefix = ["10.0.0.0/8+", "2001:db8::/32{40,48}"], then = Reject }
                    { origin = "nice:a", via = AS65000, path = [lyon, "*"], then = accept, local-preference = 50 }
                  ]
                  export { prepend = 2, filter = [{ then = accept, prepend = 0 }] }
                  limits { routes = 1, prefixes = 2, lightpaths = 3, holds = 4, requests-per-second = 5, path-length = 6 }
                }
                """).domain().peers().get(0).policy();
        assertThat(policy.limits()).isEqualTo(new PeerPolicy.Limits(1, 256, 2, 3, 4, 5, 6));
        assertThat(policy.prepend()).isEqualTo(2);
        assertThat(policy.exports().rules().get(0).prepend()).hasValue(0);
        Filter.Rule first = policy.imports().rules().get(0);
        assertThat(first.accept()).isFalse();
        assertThat(first.prefixes())
                .map(range -> range.shortest() + "-" + range.longest())
                .containsExactly("8-32", "40-48");
        Filter.Rule second = policy.imports().rules().get(1);
        assertThat(second.localPreference()).hasValue(50);
        assertThat(second.origins()).containsExactly(new Filter.Party(Name.of("nice"), Name.of("a"), null));
        assertThat(second.via().get(0).asn()).hasToString("65000");
        assertThat(second.path()).containsExactly(new Filter.Party(Name.of("lyon"), null, null), Filter.Party.ANY);
        assertThat(read("").domain().peers().get(0).policy()).isEqualTo(PeerPolicy.DEFAULT);
    }
}
