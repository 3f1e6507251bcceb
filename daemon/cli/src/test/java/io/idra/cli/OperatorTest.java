package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.idra.server.Daemon;
import io.idra.server.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's commands on two real daemons, which start as strangers and become peers by a reload. */
class OperatorTest {
    private static final String DOMAIN = """
            domain { name = %s, asn = %d, router-id = "192.0.2.%d" }
            listen = "127.0.0.1:0", api.listen = "127.0.0.1:0"
            grid.channels = 2
            nodes { a {}, b {} }
            links.ring.between = [a, b]
            """;
    private static final String PEER = """
            peers.%s {
              asn = %d, address = "%s", relation = peer
              links { north { local = a, remote = a }, south { local = a, remote = a } }
            }
            """;

    @TempDir
    Path dir;

    private Daemon paris;
    private Daemon lyon;

    @BeforeEach
    void peer() throws Exception {
        paris = start("paris", 64512, 1);
        lyon = start("lyon", 64513, 2);
        append("lyon", PEER.formatted("paris", 64512, paris.peerAddress()) + "peers.paris.passive = true");
        append("paris", PEER.formatted("lyon", 64513, lyon.peerAddress()));
        assertThat(ok(lyon, "reload")).isEqualTo("peers.paris: added\nApplied 1 change and reset no session.\n");
        ok(paris, "reload");
        eventually(paris, "path a lyon:b", "lyon");
        eventually(paris, "peers --json", "\"ready\": true");
        eventually(lyon, "peers --json", "\"ready\": true");
    }

    @AfterEach
    void stop() {
        paris.close();
        lyon.close();
    }

    private Daemon start(String name, int asn, int id) throws Exception {
        Path file = Files.writeString(dir.resolve(name + ".conf"), DOMAIN.formatted(name, asn, id));
        return Daemon.start(ConfigFile.read(file), () -> ConfigFile.read(file));
    }

    private void append(String name, String settings) throws IOException {
        Path file = dir.resolve(name + ".conf");
        Files.writeString(file, Files.readString(file) + settings + "\n");
    }

    private static Run run(Daemon daemon, String line) {
        return Run.idra(("--api " + daemon.apiAddress() + " " + line).split(" ", -1));
    }

    private static String ok(Daemon daemon, String line) {
        Run run = run(daemon, line);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    private static void eventually(Daemon daemon, String line, String text) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(ok(daemon, line)).contains(text));
    }

    private static void assertFails(Run run, int status, String... texts) {
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).contains(texts);
    }

    @Test
    void aFilterIsPreviewedAndThenAppliedWithoutAReset() throws Exception {
        append("paris", "peers.lyon.import.filter = [{ origin = \"lyon:b\", then = reject }]");
        assertThat(ok(paris, "reload --dry-run"))
                .isEqualTo("peers.lyon.import.filter: changed\nWould apply 1 change and reset no session.\n");
        assertThat(ok(paris, "peer routes lyon --filtered")).isEqualTo("No filtered routes.\n");

        ok(paris, "reload");
        eventually(paris, "peer routes lyon --filtered", "rejected by rule 1 of import.filter");
        assertThat(ok(paris, "peer routes lyon --filtered")).contains("lyon:b").doesNotContain("lyon:a");
        assertThat(ok(lyon, "peer routes paris --advertised")).contains("lyon:a", "lyon:b");
        assertThat(ok(paris, "peers")).contains("FILTERED");
        assertThat(run(paris, "peer show lyon").rows()).contains("State ESTABLISHED", "Flaps 0");
        assertThat(ok(paris, "reload")).isEqualTo("No changes.\n");

        append("paris", "timers.hold = 40s");
        assertThat(ok(paris, "reload")).endsWith("reset 1 session: lyon.\n");
    }

    @Test
    void aRefusedReloadChangesNothing() throws Exception {
        ok(paris, "lightpath create a b --name gold");
        String good = Files.readString(dir.resolve("paris.conf")) + "nodes.extra {}\n";

        Files.writeString(dir.resolve("paris.conf"), good + "lisen = 1\nrouting.paths = 99");
        Run bad = run(paris, "reload");
        assertFails(bad, 2, "paris.conf:12: lisen", "paris.conf:13: routing.paths");
        assertThat(bad.err().lines()).hasSize(3);

        Files.writeString(
                dir.resolve("paris.conf"),
                good + "listen = \"127.0.0.1:1\", api.listen = \"127.0.0.1:2\", data-dir = x\n"
                        + "driver { type = command, command = [\"true\"] }");
        assertFails(run(paris, "reload"), 1, "listen, api.listen, data-dir, driver needs a restart");

        Files.writeString(dir.resolve("paris.conf"), good + "links.ring = null");
        assertFails(run(paris, "reload"), 1, "link ring", "gold");

        Files.delete(dir.resolve("paris.conf"));
        assertFails(run(paris, "reload"), 2, "paris.conf");
        assertThat(ok(paris, "status")).doesNotContain("extra");
    }

    @Test
    void aDisabledPeerIsToldWhyAndItsLightpathsStayLit() {
        ok(paris, "lightpath create a lyon:b --name gold");
        assertThat(ok(paris, "peer disable lyon --message ticket-7\033[2J")).contains("is disabled");
        assertThat(ok(paris, "peers")).contains("disabled");
        eventually(lyon, "peer show paris", "ticket-7");
        assertThat(ok(lyon, "peer show paris")).doesNotContain("\033");
        assertThat(run(lyon, "lightpath show paris:gold").rows()).contains("State ACTIVE");

        ok(paris, "peer enable lyon");
        eventually(paris, "peer show lyon", "ESTABLISHED");
        ok(paris, "peer reset lyon -m again");
        eventually(lyon, "peer show paris --json", "\"flaps\": 2");
        assertFails(run(paris, "peer show nice"), 2, "no peer nice");
        assertFails(run(paris, "peer routes lyon --filtered --advertised"), 2, "only one");
    }

    @Test
    void aDrainWaitsForWhatMovesAndNamesWhatCannot() {
        String used = ok(paris, "lightpath create a lyon:b --name gold").contains("north") ? "north" : "south";
        String other = used.equals("north") ? "south" : "north";

        assertThat(ok(lyon, "link drain " + used + " --wait")).contains("drained, and carries 0 lightpaths");
        assertThat(run(paris, "lightpath show gold").rows()).contains("State ACTIVE");
        assertThat(ok(paris, "links")).contains("DRAINED");

        assertFails(run(lyon, "link drain " + other + " --timeout 300ms"), 1, "still carries 1 lightpath: paris:gold");
        assertThat(ok(lyon, "link undrain " + used)).doesNotContain("drained");
    }
}
