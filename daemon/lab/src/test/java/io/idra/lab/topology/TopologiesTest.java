package io.idra.lab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.idra.protocol.address.Asn;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.Relation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologiesTest {
    private static final Path PUBLIC = Path.of("../../../shared/data/topologies");

    private static Topology parse(String text) throws BadInput {
        return Topologies.parse(new Draft(Path.of("net")), text);
    }

    private static List<String> names(Topology topology) {
        return topology.sites().stream().map(site -> site.name().toString()).toList();
    }

    private static List<String> links(Topology topology) {
        List<String> names = names(topology);
        return topology.links().stream()
                .map(link -> names.get(link.a()) + " " + names.get(link.b()))
                .toList();
    }

    private static Path publicFile(String name) {
        assumeTrue(Files.isDirectory(PUBLIC), "the public topologies are not in ../shared");
        return PUBLIC.resolve(name);
    }

    static List<String> equatorToPole() {
        return List.of("""
                ?SNDlib native format; type: network; version: 1.0
                NODES (
                  Quito ( -78 0 ) # on the equator
                  Pole ( 0 90 )
                )
                LINKS (
                  L1 ( Quito Pole ) 0 0 0 0 ( 20 30 )
                )
                """, """
                <?xml version="1.0" encoding="ISO-8859-1"?>
                <network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>
                <node id="Quito"><coordinates><x>-78</x><y>0</y></coordinates></node>
                <node id="Pole"><coordinates><x>0</x><y>90</y></coordinates></node></nodes>
                <links><link id="L1"><source>Quito</source><target>Pole</target></link></links></networkStructure>
                <demands><demand><source>Pole</source><target>Quito</target></demand></demands></network>
                """, """
                Creator "someone"
                graph [ label "net"
                  edge [ source 0 target 1 ]
                  node [ id 0 label "Qu&#105;to" Longitude -78 Latitude 0 graphics [ label "x" ] ]
                  node [ id 1 label "Pole" Longitude 0 Latitude 90 ] ]
                """, """
                <graphml><key id="a" attr.name="label"/><key id="b" attr.name="Latitude"/>
                <key id="c" attr.name="Longitude"/><graph edgedefault="directed">
                <node id="0"><data key="a">Quito</data><data key="b">0</data><data key="c">-78</data></node>
                <node id="1"><data key="a">Pole</data><data key="b">90</data><data key="c">0</data></node>
                <edge source="0" target="1"/><edge source="1" target="0"/></graph></graphml>
                """, """
                {"nodes": [{"name": "Quito", "pos": [-78, 0]}, {"name": "Pole", "lat": 90, "lon": 0}],
                 "links": [{"source": 0, "target": 1, "dist": NaN}]}
                """, "source,target,length_km\nQuito,Pole,10007.5\n");
    }

    @ParameterizedTest
    @MethodSource("equatorToPole")
    void everyFormatIsKnownByItsContent(String text) throws BadInput {
        Topology topology = parse(text);
        assertThat(links(topology)).containsExactly("Quito Pole");
        // A quarter of the circumference of a sphere of radius 6,371 km.
        assertThat(topology.links().get(0).lengthKm().orElseThrow()).isCloseTo(10_007.5, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("equatorToPole")
    void aDamagedFileIsReadOrRefusedButNeverCrashes(String text) {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            StringBuilder damaged = new StringBuilder(text);
            int at = random.nextInt(text.length());
            damaged.replace(at, at + random.nextInt(i % 3 == 0 ? 500 : 3), "" + text.charAt(random.nextInt(at + 1)));
            try {
                assertThat(parse(damaged.toString()).sites()).isNotEmpty();
            } catch (BadInput e) {
                assertThat(e.getMessage()).startsWith("net:");
            }
        }
    }

    @Test
    void publicFilesLoadWithTheirStatedCounts() throws IOException, BadInput {
        List<String> rows = Files.readAllLines(publicFile("counts.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Topology topology = Topologies.read(publicFile(cells[0]));
            assertThat(topology.sites()).as(cells[0]).hasSize(Integer.parseInt(cells[1]));
            assertThat(topology.links()).as(cells[0]).hasSize(Integer.parseInt(cells[2]));
            assertThat(topology.summary().contains(cells[3] + " components")).isEqualTo(!cells[3].equals("1"));
            assertThat(topology.sites().stream().filter(site -> site.position().isEmpty()))
                    .hasSize(Integer.parseInt(cells[4]));
            assertThat(topology.sites().stream().map(Topology.Site::name)).doesNotHaveDuplicates();
        }
    }

    @Test
    void theBuiltInLabIsNobelEu() throws BadInput {
        Topology builtIn = Topologies.load("pan-european");
        assertThat(builtIn.summary()).isEqualTo("28 domains, 41 links");
        Topology published = Topologies.read(publicFile("nobel-eu.xml"));
        assertThat(builtIn.sites()).isEqualTo(published.sites());
        assertThat(builtIn.links()).containsExactlyInAnyOrderElementsOf(published.links());
    }

    @Test
    void labelsBecomeDistinctNames() throws BadInput {
        Topology topology = parse("""
                graph [ node [ id 0 label "St. John's" ] node [ id 1 label "Ely" ] node [ id 2 label "ELY" ]
                  node [ id 3 label "Ely-2" ] node [ id 4 label "None" ] node [ id 5 ] node [ id 6 label "Colón " ]
                  node [ id 7 label "../%s" ] ]
                """.formatted("é".repeat(99)));
        assertThat(names(topology))
                .containsExactly("St-Johns", "Ely", "ELY-3", "Ely-2", "node-4", "node-5", "Colón", "é".repeat(29));
        assertThat(topology.summary()).contains("2 names respelt", "1 repeated name", "2 unlabelled", "8 components");
    }

    @Test
    void oppositeRowsMergeWhileParallelOnesStay() throws BadInput {
        Topology topology = parse("A,B\nb,a\nB,C\nB,C\nC,C\n");
        assertThat(links(topology)).containsExactly("A B", "B C", "B C");
        assertThat(topology.summary()).contains("1 self-loop", "1 link listed once per direction", "1 parallel link");
    }

    @Test
    void asRelationsKeepTheirNumbersAndDirection() throws BadInput {
        Topology topology = parse("# source\n701|3|-1\n3|174|0|bgp\n174|701|-1\n3|701|1\n");
        assertThat(links(topology)).containsExactly("AS701 AS3", "AS3 AS174", "AS701 AS174");
        assertThat(topology.links().stream().map(Topology.Link::relation))
                .containsExactly(Relation.CUSTOMER, Relation.PEER, Relation.PROVIDER);
        assertThat(topology.sites().get(0).asn()).contains(new Asn(701));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Our links, 2024;;\n;;\nFrom;To;Length (km)\nParis;Lyon;470,5\nLyon;Rome;1.200\n",
                "sep=;\nvon;nach;Länge\nParis;Lyon;470,5 km\nLyon;Rome;1 200\n",
                "km,Site A,Site Z,owner\n470.5, \"Paris\", Lyon,x\n\"1,200\",Lyon,Rome,y\n",
                "Paris\tLyon\t470.5\nLyon\tRome\t1200\n",
                "# by hand\nParis  Lyon  470.5\nLyon   Rome  1200\n",
                "mistä;minne;pituus\nParis;Lyon;470,5\nLyon;Rome;1200\n",
                "source,target,length_m\nParis,Lyon,470500\nLyon,Rome,1.2e6\n"
            })
    void spreadsheetsAreReadHoweverTheyWereSaved(String text) throws BadInput {
        Topology topology = parse(text);
        assertThat(links(topology)).containsExactly("Paris Lyon", "Lyon Rome");
        if (!text.startsWith("mist")) {
            assertThat(topology.links().stream().map(link -> link.lengthKm().orElseThrow()))
                    .containsExactly(470.5, 1200.0);
        } else {
            assertThat(topology.summary()).contains("pituus");
        }
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("\n", "net: the file is empty"),
                arguments("NODES (\n A\n)\nLINKS (\n L ( A B )\n)", "net:5: the link ends at \"B\""),
                arguments("NODES (\n A\n A\n)", "net:3: the node id \"A\" is already used on line 2"),
                arguments("NODES (\n A\n)\nLINKS (\n", "net:4: the LINKS section has no closing"),
                arguments("graph [\n node [ id 1\n Latitude north ] ]", "net:3: Latitude must be a number"),
                arguments("graph [\n" + "a [ ".repeat(9999), "net:2: lists are nested deeper"),
                arguments("<graphml>\n<graph>\n</graphml>", "net:3: not valid XML"),
                arguments("<network>" + "<links>".repeat(9999), "net:1: not valid XML"),
                arguments("<html/>", "net:1: the root element is \"html\""),
                arguments("{\"nodes\": [\n{\"id\" 1}]}", "net:2: not valid JSON"),
                arguments("1|2|-1\n2|1|-1", "net:2: AS1 and AS2 have another relation on line 1"),
                arguments("|2|-1\n2|3|0", "net:1: an AS number is"),
                arguments("1|2|-1\n2|3|7", "net:2: the second AS is"),
                arguments("from;to;km\nA;B;1.200", "net:2: the mark in \"1.200\" could be"),
                arguments("from,to,km\nA,B,470,5", "net:2: the row has more cells"),
                arguments("from,to,km\nA,B,-4", "net:2: a link is 0 to"),
                arguments("from,to\nA,B\nC,", "net:3: a link needs both ends"),
                arguments("domain { name = paris, asn = 64512 }\n", "net:1: expected SOURCE,TARGET"),
                arguments("A,B\n".repeat(49), "net:49: A and B share more than the limit of 48"),
                arguments(
                        IntStream.range(1, 6000).mapToObj(i -> i + "|9999|0\n").collect(Collectors.joining()),
                        "net:5000: the topology has more than the limit of 5000 nodes"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(BadInput.class).hasMessageStartingWith(message);
    }

    @Test
    void aGuessedCodePageIsMentioned(@TempDir Path folder) throws IOException, BadInput {
        Topology topology =
                Topologies.read(Files.writeString(folder.resolve("net"), "Köln;Zürich", StandardCharsets.ISO_8859_1));
        assertThat(names(topology)).containsExactly("Köln", "Zürich");
        assertThat(topology.summary()).contains("read as Windows-1252");
    }

    @Test
    void xmlReadsNoOtherFile(@TempDir Path folder) throws IOException, BadInput {
        Path other = Files.writeString(folder.resolve("other"), "Hidden");
        String graph = "<graphml><graph><node id='a'><data key='label'>%s</data></node></graph></graphml>";
        assertThat(names(parse("<!DOCTYPE graphml SYSTEM '" + other.toUri() + "'>" + graph.formatted("A"))))
                .containsExactly("A");
        assertThatThrownBy(() -> parse(
                        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>" + graph.formatted("&x;")))
                .isInstanceOf(BadInput.class)
                .hasMessageNotContaining("Hidden");
    }
}
