package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A daemon with a heap of 256 MB, an honest neighbour called {@code good}, and room for scripted ones. */
final class Hub implements AutoCloseable {
    private static final String COMMON = "timers.hold = 120s, timers.reservation = 60s\n";
    private static final String SCRIPTED = """
            peers.%1$s { asn = 64501, address = "127.0.0.1:1", passive = true, relation = customer
              links.%1$s { local = w, remote = e, fibres = 2 }, limits { %2$s } }
            """;

    final Api api;
    final Api good;
    final int port;
    private final Daemons honest;
    private final Idra process;

    /** @param scripted each scripted peer's limits */
    Hub(Path folder, Map<String, String> scripted) throws IOException {
        this(folder, scripted, "");
    }

    /** @param settings more for the hub's file */
    Hub(Path folder, Map<String, String> scripted, String settings) throws IOException {
        LabFiles files = LabFiles.chain(folder, 4, 96, "hub", "good")
                .set("good", COMMON)
                .set("hub", COMMON + "nodes.hidden.advertise = false");
        for (Map.Entry<String, String> peer : scripted.entrySet()) {
            files.set("hub", SCRIPTED.formatted(peer.getKey(), peer.getValue()));
        }
        files.set("hub", settings);
        Matcher listen =
                Pattern.compile("(?m)^listen = \"127.0.0.1:(\\d+)").matcher(Files.readString(files.file("hub")));
        assertThat(listen.find()).isTrue();
        this.port = Integer.parseInt(listen.group(1));
        this.api = files.api("hub");
        this.good = files.api("good");
        this.honest = new Daemons(files);
        this.process = Idra.start(
                folder,
                Map.of("IDRA_JAVA_OPTS", "-Xmx256m -XX:+ExitOnOutOfMemoryError"),
                "daemon",
                "--config",
                files.file("hub").toString());
    }

    /** Starts the honest neighbour, and has it light a lightpath called {@code kept}. */
    void light() throws IOException {
        honest.start("good");
        Daemons.patiently()
                .ignoreException(java.util.concurrent.CompletionException.class)
                .until(() -> api.get("/v1/domain").ok().get("destinations").getAsInt() == 2
                        && good.create("kept", "e", "hub:w").status() == 200);
    }

    ScriptedPeer connect(String name, InetAddress from) throws IOException {
        return new ScriptedPeer(name, from, port);
    }

    String log() throws IOException {
        return process.out() + process.err();
    }

    /** The honest neighbour has kept its session and its lightpath, and gets another. */
    void assertServesGood() throws IOException {
        assertThat(log()).doesNotContain("OutOfMemoryError", "internal error");
        assertThat(good.create("probe", "e", "hub:w").ok().get("state").getAsString())
                .isEqualTo("ACTIVE");
        good.delete("/v1/lightpaths/probe").ok();
        assertThat(api.get("/v1/lightpaths/good:kept").ok().get("state").getAsString())
                .isEqualTo("ACTIVE");
        assertThat(api.peer("good").get("flaps").getAsInt()).isZero();
    }

    @Override
    public void close() {
        process.close();
        honest.close();
    }
}
