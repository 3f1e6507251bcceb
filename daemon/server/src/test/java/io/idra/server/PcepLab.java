package io.idra.server;

import static org.awaitility.Awaitility.await;

import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Two domains on four channels, from 193.0 THz. Paris serves PCEP. Nodes are 192.0.2.x, and links have the ids shown.
 *
 * <pre>
 *        1          5
 * a.11 ----- b.12 ----- l2.22     a: 203.0.113.0/24
 *     \      |2          |        l2: 198.51.100.0/24, 2001:db8:1::/48
 *    3 `---- c.13 ----- l1.21
 *                   4
 * </pre>
 */
final class PcepLab implements AutoCloseable {
    static final String HERE = "203.0.113.1";
    static final String THERE = "198.51.100.1";

    /** The best route, on the first channel. */
    static final String BY_B = ".11%1 n-2 .12%5 n-2 ~";

    static final String BY_C = ".11%3 n-2 .13%4 n-2 ~.21 ~";

    private static final String COMMON = """
            listen = "127.0.0.1:0", api.listen = "127.0.0.1:0"
            grid { channels = 4, first-thz = 193.0 }
            timers.keepalive = 100ms
            """;

    final Daemon lyon;
    Daemon paris;
    String overrides;

    private final Path dir;

    PcepLab(Path dir, String overrides) throws BadInput, StartFailure {
        this(dir, overrides, "");
    }

    PcepLab(Path dir, String overrides, String lyonOverrides) throws BadInput, StartFailure {
        this.dir = dir;
        this.overrides = overrides;
        this.lyon = Daemon.start(ConfigFile.read(COMMON + """
                domain { name = lyon, asn = 64513, router-id = "192.0.2.2" }
                nodes { l1 {}, l2 { prefixes = ["198.51.100.0/24", "2001:db8:1::/48"] } }
                links.inside.between = [l1, l2]
                peers.paris {
                  asn = 64512, address = "127.0.0.1:1", passive = true, relation = peer
                  links { x { local = l1, remote = c, length-km = 100 }, y { local = l2, remote = b, length-km = 600 } }
                }
                """ + lyonOverrides, dir));
        startParis();
    }

    private DaemonConfig parisFile() throws BadInput {
        return ConfigFile.read(COMMON + """
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                pcep { listen = "127.0.0.1:0", domains.lyon.nodes { l1.address = "192.0.2.21", l2.address = "192.0.2.22" } }
                nodes {
                  a { address = "192.0.2.11", prefixes = ["203.0.113.0/24", "2001:db8::/48"] }
                  b.address = "192.0.2.12", c.address = "192.0.2.13"
                }
                links {
                  ab { id = 1, between = [a, b], length-km = 40, fibres = 2, srlg = [7] }
                  bc { id = 2, between = [b, c], length-km = 40 }
                  ac { id = 3, between = [a, c], length-km = 200 }
                }
                peers.lyon {
                  asn = 64513, address = "%s", relation = peer
                  links {
                    x { id = 4, local = c, remote = l1, length-km = 100 }
                    y { id = 5, local = b, remote = l2, length-km = 600 }
                  }
                }
                """.formatted(lyon.peerAddress()) + overrides, dir);
    }

    void startParis() throws BadInput, StartFailure {
        paris = Daemon.start(parisFile(), this::parisFile);
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> Http.get(lyon, "/v1/peers").text().contains("\"ready\":true")
                        && Http.get(paris, "/v1/peers").text().contains("\"ready\":true")
                        && Http.get(paris, "/v1/path?from=a&to=" + THERE).status() == 200);
    }

    void reload(String changed) {
        overrides = changed;
        paris.reload("test").join();
    }

    @Override
    public void close() {
        paris.close();
        lyon.close();
    }
}
