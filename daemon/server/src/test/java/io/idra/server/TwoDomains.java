package io.idra.server;

import static org.awaitility.Awaitility.await;

import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import java.nio.file.Path;
import java.time.Duration;

/** Paris and Lyon, joined by one fibre of two channels. Paris dials, so no port need be known in advance. */
final class TwoDomains implements AutoCloseable {
    final Daemon lyon;
    Daemon paris;

    private final Path dir;

    TwoDomains(Path dir) throws BadInput, StartFailure {
        this.dir = dir;
        this.lyon = Daemon.start(lyon(dir, ""));
        startParis("");
    }

    static DaemonConfig lyon(Path dir, String overrides) throws BadInput {
        return ConfigFile.read("""
                domain { name = lyon, asn = 64513, router-id = "192.0.2.2" }
                listen = "127.0.0.1:0"
                api.listen = "127.0.0.1:0"
                grid.channels = 2
                nodes { l1 {} }
                peers.paris {
                  asn = 64512, address = "localhost:1", passive = true, relation = peer
                  links.border { local = l1, remote = p2 }
                }
                """ + overrides, dir);
    }

    /** Returns once Paris has a route to Lyon. */
    void startParis(String overrides) throws BadInput, StartFailure {
        paris = Daemon.start(ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0"
                api.listen = "127.0.0.1:0"
                grid.channels = 2
                nodes { p1 {}, p2 {} }
                links { ring { between = [p1, p2], fibres = 2 }, spare { between = [p1, p2] } }
                peers.lyon {
                  asn = 64513, address = "%s", relation = peer
                  links.border { local = p2, remote = l1 }
                }
                """.formatted(lyon.peerAddress()) + overrides, dir));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> Http.get(paris, "/v1/routes?to=lyon:l1").text().contains("domainPath")
                        && Http.get(paris, "/v1/peers").text().contains("\"ready\":true")
                        && Http.get(lyon, "/v1/peers").text().contains("\"ready\":true"));
    }

    @Override
    public void close() {
        paris.close();
        lyon.close();
    }
}
