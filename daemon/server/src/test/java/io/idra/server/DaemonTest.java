package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.idra.server.config.DaemonConfig;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class DaemonTest {
    private static final String GOLD = "{'name': 'gold', 'from': 'p1', 'to': 'lyon:l1'}";
    private static final Duration PATIENT = Duration.ofMinutes(1);

    @TempDir
    Path dir;

    /** Settings for a driver that notes each request in {@code calls}, then runs the script. */
    private String driver(String script) throws Exception {
        Files.writeString(dir.resolve("driver.sh"), "read request; echo \"$request\" >> calls\n" + script);
        return "driver { type = command, command = [sh, driver.sh], timeout = 25s }";
    }

    @Test
    void aLightpathOutlivesItsDaemonAndThePeerHearsACease() throws Exception {
        try (TwoDomains domains = new TwoDomains(dir)) {
            assertThat(Http.post(domains.paris, "/v1/lightpaths", GOLD).field("state"))
                    .isEqualTo("ACTIVE");
            String samePorts = "listen = \"%s\", api.listen = \"%s\""
                    .formatted(domains.paris.peerAddress(), domains.paris.apiAddress());
            domains.paris.close();
            await().atMost(PATIENT)
                    .untilAsserted(
                            () -> assertThat(Http.get(domains.lyon, "/v1/peers").text())
                                    .containsPattern("(?i)cease|shut"));
            assertThat(Http.get(domains.lyon, "/v1/lightpaths/paris:gold").field("state"))
                    .isEqualTo("ACTIVE");

            domains.startParis(samePorts);
            assertThat(Http.get(domains.paris, "/v1/lightpaths/gold").field("state"))
                    .isEqualTo("ACTIVE");
        }
    }

    @Test
    void aDriverThatFailsRefusesTheLightpath() throws Exception {
        try (TwoDomains domains = new TwoDomains(dir)) {
            domains.paris.close();
            domains.startParis(driver("case $request in *'\"connect\"'*) echo 'port 7 is dark' >&2; exit 1;; esac"));
            Http refusal = Http.post(domains.paris, "/v1/lightpaths", GOLD);
            refusal.assertError(503, "could not be programmed inside paris");
            refusal.assertError(503, "port 7 is dark");

            assertThat(Http.post(domains.lyon, "/v1/lightpaths", "{'from': 'l1', 'to': 'paris:p1'}")
                            .text())
                    .contains("DEVICE_FAILED")
                    .doesNotContain("port 7");
            assertThat(Files.readAllLines(dir.resolve("calls")).get(0)).contains("\"list\"");
        }
    }

    @Test
    void closingAnswersAClientThatIsWaiting() throws Exception {
        try (TwoDomains domains = new TwoDomains(dir)) {
            domains.paris.close();
            domains.startParis(driver("case $request in *'\"connect\"'*) sleep 20;; esac"));
            CompletableFuture<Http> answer =
                    CompletableFuture.supplyAsync(() -> Http.post(domains.paris, "/v1/lightpaths", GOLD));
            await().atMost(PATIENT)
                    .until(() -> Files.readString(dir.resolve("calls")).contains("\"connect\""));
            domains.paris.close();
            assertThat(answer.join().status()).isEqualTo(503);
            assertThat(answer.join().field("cause")).isEqualTo("SHUTTING_DOWN");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"listen", "api.listen"})
    void aTakenPortIsNamedAndTheFailedStartHoldsNothing(String key) throws Exception {
        DaemonConfig config;
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            config = TwoDomains.lyon(dir, key + " = \"127.0.0.1:" + taken.getLocalPort() + "\"");
            assertThatThrownBy(() -> Daemon.start(config))
                    .isInstanceOf(StartFailure.class)
                    .hasMessageContaining("port " + taken.getLocalPort() + " is already in use")
                    .hasMessageEndingWith("change " + key);
        }
        try (Daemon daemon = Daemon.start(config)) {
            assertThat(Http.get(daemon, "/healthz").status()).isEqualTo(200);
        }
    }

    @Test
    void daemonsShareALoopButNotAFolder() throws Exception {
        try (EventLoops loops = new EventLoops(1);
                Daemon first = Daemon.start(TwoDomains.lyon(dir, ""), loops)) {
            assertThatThrownBy(() -> Daemon.start(TwoDomains.lyon(dir, ""), loops))
                    .isInstanceOf(StartFailure.class)
                    .hasMessageContaining("in use by another daemon");
            try (Daemon second = Daemon.start(TwoDomains.lyon(dir, "data-dir = other"), loops)) {
                assertThat(Http.get(second, "/healthz").status()).isEqualTo(200);
            }
            assertThat(Http.get(first, "/healthz").status()).isEqualTo(200);
        }
    }
}
