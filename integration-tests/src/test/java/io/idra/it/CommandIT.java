package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real command, through its launcher, as an operator's shell runs it. */
class CommandIT {
    private static final Pattern API = Pattern.compile("API on (127\\.0\\.0\\.1:\\d+)");
    private static final String DOMAIN = """
            domain { name = "Málaga", asn = 64512, router-id = "192.0.2.1" }
            listen = "127.0.0.1:%d"
            api.listen = "127.0.0.1:0"
            data-dir = data
            nodes { west {}, east {} }
            links { ring { between = [west, east], length-km = 40.5 } }
            """;

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>(Map.of("LC_ALL", "C"));
    private Path temporary;

    @BeforeEach
    void separateTemporaryFiles() throws IOException {
        temporary = Files.createDirectory(folder.resolve("tmp"));
        environment.put("IDRA_JAVA_OPTS", "-Duser.language=de -Djava.io.tmpdir=" + temporary);
    }

    @Test
    void aDaemonServesTheClientCommandsAndStopsCleanlyOnSigterm() throws Exception {
        Files.writeString(folder.resolve("a domain.conf"), DOMAIN.formatted(0));
        assertThat(start("check", "a domain.conf").succeed()).contains("OK, domain Málaga");
        try (Idra daemon = start("daemon", "--config", "a domain.conf")) {
            Matcher api = patiently().until(() -> API.matcher(daemon.out() + daemon.err()), Matcher::find);
            environment.put("IDRA_API", api.group(1));
            try (Idra watch = start("watch")) {
                patiently().until(() -> watch.err().contains("Watching"));
                // Through a shell, since this JVM may itself be in a locale that cannot pass the name on.
                Files.writeString(
                        folder.resolve("create.sh"), "\"$1\" lightpath create west MÁLAGA:east --name añejo\n");
                Idra create = Idra.start(
                        Path.of("/bin/sh"),
                        folder,
                        environment,
                        "create.sh",
                        Idra.ROOT.resolve("idra").toString());
                assertThat(create.succeed()).contains("añejo", "ACTIVE", "191.");
                patiently().until(() -> watch.out().contains("lightpath añejo ACTIVE"));
            }
            assertThat(start("links").succeed()).contains("95/96");
            assertThat(start("--json", "lightpath", "list").succeed()).contains("\"name\": \"añejo\"");
            assertThat(start("path", "west", "nowhere:x").exitStatus()).isEqualTo(3);
            assertThat(start("link", "down", "nothing").exitStatus()).isEqualTo(2);
            start("store", "backup", "--config", "a domain.conf", "copy.db").succeed();
            assertThat(folder.resolve("copy.db")).isNotEmptyFile();

            daemon.process().destroy();
            assertThat(daemon.exitStatus()).isZero();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"check bad.conf", "daemon --config bad.conf"})
    void aWrongFileGivesItsLineAndStatusTwo(String line) throws Exception {
        Files.writeString(folder.resolve("bad.conf"), DOMAIN.formatted(0).replace("length-km", "lenght-km"));
        Idra run = start(line.split(" ", -1));
        assertThat(run.exitStatus()).isEqualTo(2);
        assertThat(run.err()).contains("bad.conf:6", "length-km").hasLineCount(1);
    }

    @Test
    void aTakenPortIsOneLineAndStatusOne() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Files.writeString(folder.resolve("a.conf"), DOMAIN.formatted(taken.getLocalPort()));
            Idra run = start("daemon", "--config", "a.conf");
            assertThat(run.exitStatus()).isEqualTo(1);
            assertThat(run.err())
                    .contains(taken.getLocalPort() + " is already in use")
                    .doesNotContain("\tat ");
        }
    }

    private Idra start(String... args) throws IOException {
        return Idra.start(folder, environment, args);
    }
}
