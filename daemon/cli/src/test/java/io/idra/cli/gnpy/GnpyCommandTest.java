package io.idra.cli.gnpy;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.cli.Main;
import io.idra.server.config.ConfigFile;
import io.idra.speaker.config.DomainConfig;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GnpyCommandTest {
    private static final String EQUIPMENT = "../lab/src/test/resources/io/idra/lab/gnpy/equipment.json";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Path network;

    @BeforeEach
    void oneRoadm() throws IOException {
        network = Files.writeString(folder.resolve("my net.json"), """
                {"elements": [{"uid": "roadm A", "type": "Roadm"}], "connections": []}
                """);
    }

    private int run(String... options) {
        String[] args = Stream.concat(
                        Stream.of("import", "gnpy", network.toString(), "--equipment", EQUIPMENT), Stream.of(options))
                .toArray(String[]::new);
        return Main.run(new PrintWriter(out), new PrintWriter(err), args);
    }

    @Test
    void theFileGoesToStandardOutputAndTheNotesDoNot() throws Exception {
        assertThat(run("--asn", "1.10")).isZero();
        DomainConfig domain = ConfigFile.read(out.toString(), folder).domain();
        assertThat(domain.name()).hasToString("my-net");
        assertThat(domain.asn().value()).isEqualTo(65546);
        assertThat(err.toString()).contains("note: ", "Imported 1 node and 0 links");
    }

    @Test
    void aFileIsReplacedOnlyByForceAndAnInputNever() throws Exception {
        Path file = folder.resolve("west.conf");
        assertThat(run("-o", file.toString(), "--name", "first")).isZero();
        assertThat(run("-o", file.toString(), "--name", "second")).isEqualTo(2);
        assertThat(ConfigFile.read(file).domain().name()).hasToString("first");
        assertThat(run("-o", file.toString(), "--name", "second", "--force")).isZero();
        assertThat(ConfigFile.read(file).domain().name()).hasToString("second");
        assertThat(run("-o", network.toString(), "--force")).isEqualTo(2);
    }

    @Test
    void aBadOptionIsNamed() {
        assertThat(run("--router-id", "paris")).isEqualTo(2);
        assertThat(err.toString()).contains("--router-id: ");
    }
}
