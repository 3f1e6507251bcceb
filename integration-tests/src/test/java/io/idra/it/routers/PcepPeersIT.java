package io.idra.it.routers;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.it.Idra;
import io.idra.it.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The PCEP server with FRR's pathd and with {@code idra pcep}, and tshark's opinion of what passed between them. */
@Execution(ExecutionMode.CONCURRENT)
class PcepPeersIT {
    private static final String IDRA = Idra.ROOT.resolve("idra").toString();

    private static final String DOMAIN = """
            domain { name = %s, asn = %d, router-id = "192.0.2.%d" }
            listen = "127.0.0.%3$d:1790", api.listen = "127.0.0.%3$d:7179"
            """;
    private static final String PARIS = DOMAIN.formatted("paris", 64512, 2) + """
            pcep { listen = "192.0.2.2", allow = ["192.0.2.1"], initiate = ["192.0.2.2"], keepalive = 1s, dead = 8s }
            nodes { west { address = "192.0.2.11", prefixes = ["203.0.113.0/24"] }, east.address = "192.0.2.12" }
            links.ring { between = [west, east], id = 7 }
            peers.lyon { asn = 64513, address = "127.0.0.3", relation = peer
              links.border { local = east, remote = l1, id = 8 } }
            """;
    private static final String LYON = DOMAIN.formatted("lyon", 64513, 3) + """
            nodes.l1.prefixes = ["198.51.100.0/24"]
            peers.paris { asn = 64512, address = "127.0.0.2", relation = peer
              links.border { local = l1, remote = east } }
            """;

    /** With no IPv6 router id, pathd does not dial. */
    private static final String ZEBRA = "log stdout\nip router-id 192.0.2.1\nipv6 router-id 2001:db8::1\n";

    private static final String PATHD = """
            log stdout debugging
            debug pathd pcep basic message
            segment-routing
             traffic-eng
              policy color 1 endpoint 198.51.100.1
               candidate-path preference 100 name asked dynamic
               exit
              exit
              pcep
               pce paris
                address ip 192.0.2.2
                source-address ip 192.0.2.1
               exit
               pcc
                peer paris precedence 10
            """;

    @TempDir
    Path folder;

    @Test
    void pathdHoldsItsSessionAndTsharkFindsNothingMalformed() throws Exception {
        Stream.of("tshark", "dumpcap", "zebra", "pathd", "vtysh", "curl").forEach(Tools::require);
        try (Namespace net = new Namespace(folder)) {
            net.addAddress("192.0.2.1");
            net.addAddress("192.0.2.2");
            Process capture =
                    net.start("File:", "dumpcap", "-q", "-i", "lo", "-f", "tcp port 4189", "-w", "pcep.pcapng");
            Path lab = Files.createDirectory(folder.resolve("lab"));
            Files.writeString(lab.resolve("paris.conf"), PARIS);
            Files.writeString(lab.resolve("lyon.conf"), LYON);
            net.start("API on", IDRA, "daemon", "--config", "lab/lyon.conf");
            net.start("PCEP on", IDRA, "daemon", "--config", "lab/paris.conf");
            // FRR's daemons give up root, so they need a folder of their own that they can reach.
            Path frr = Files.createDirectory(folder.resolve("frr"));
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            Files.setPosixFilePermissions(frr, PosixFilePermissions.fromString("rwxrwxrwx"));
            startFrr(net, frr, "zebra", ZEBRA);
            patiently().until(() -> Files.exists(frr.resolve("zserv")));
            startFrr(net, frr, "pathd", PATHD, "-M", "pathd_pcep");
            try {
                askAsAnUpperLayer(net);
                awaitPathd(net, frr);
            } catch (ConditionTimeoutException | AssertionError e) {
                throw new AssertionError(e.getMessage() + net.logs(), e);
            }
            capture.destroy();
            assertThat(capture.waitFor(1, TimeUnit.MINUTES)).isTrue();
            inspect(net);
        }
    }

    private static void startFrr(Namespace net, Path frr, String daemon, String config, String... more)
            throws IOException {
        Path file = Files.writeString(frr.resolve(daemon + ".conf"), config);
        List<String> all = new ArrayList<>(List.of(
                "-P",
                "0",
                "-f",
                file.toString(),
                "-i",
                file + ".pid",
                "-z",
                frr + "/zserv",
                "--vty_socket",
                frr.toString()));
        all.addAll(List.of(more));
        net.start("", daemon, all.toArray(String[]::new));
    }

    private static String pcep(Namespace net, String args) throws Exception {
        return net.run(IDRA, ("pcep " + args + " --pce 192.0.2.2 --bind 192.0.2.2").split(" ", -1));
    }

    private static void askAsAnUpperLayer(Namespace net) throws Exception {
        patiently()
                .untilAsserted(() -> assertThat(net.run(
                                "curl",
                                "-sS",
                                "--noproxy",
                                "*",
                                "http://127.0.0.2:7179/v1/path?from=west&to=198.51.100.1"))
                        .contains("domainPath"));
        assertThat(pcep(net, "request 203.0.113.1 198.51.100.1")).contains("191.35 THz (n = -35)", "198.51.100.1");
        assertThat(pcep(net, "initiate 203.0.113.1 198.51.100.1 --name one")).contains("one (id 1) is ACTIVE.");
        assertThat(pcep(net, "delete one")).contains("one (id 1) is REMOVED.");
    }

    private static void awaitPathd(Namespace net, Path frr) throws Exception {
        // By the tenth keepalive, the dead timer that we gave it has passed.
        patiently()
                .atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(
                                net.run("vtysh", "--vty_socket", frr.toString(), "-c", "show sr-te pcep session"))
                        .contains("Session Status UP")
                        .containsPattern("KeepAlive: +\\d+ +\\d\\d")
                        .containsPattern("Error: +0 +[1-9]")
                        .containsPattern("Erroneous: +0 +0"));
        assertThat(net.logs())
                .contains("error_type: INVALID_TE_PATH_SETUP_TYPE (21)", "error_value: UNSUPPORTED_PATH_SETUP_TYPE (1)")
                .containsOnlyOnce("pcep 192.0.2.1:4189 UP")
                .doesNotContain("pcep 192.0.2.1:4189 DOWN");
    }

    private static void inspect(Namespace net) throws Exception {
        String fields = "-n -r pcep.pcapng -Y pcep -T fields -e pcep.msg -e pcep.subobj.label_control.label"
                + " -e pcep.subobj.unnumb_interfaceID.interface_id";
        List<String[]> frames = net.run("tshark", fields.split(" ", -1))
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(frames.stream().flatMap(frame -> Stream.of(frame[0].split(",", -1))))
                .contains("1", "2", "3", "4", "6", "7", "10", "12");
        assertThat(frames)
                .filteredOn(frame -> frame[0].equals("4"))
                .map(frame -> frame[1] + " " + frame[2])
                .containsExactly("2400ffdd,2400ffdd 7,8");
        String wrong = "_ws.malformed || (pcep && _ws.expert.severity >= warning)";
        assertThat(net.run("tshark", "-n", "-r", "pcep.pcapng", "-Y", wrong)).isEmpty();
    }
}
