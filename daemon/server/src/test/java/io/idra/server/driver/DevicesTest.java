package io.idra.server.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.DevicePort;
import io.idra.protocol.driver.NodeSetting;
import io.idra.rwa.route.Name;
import io.idra.server.config.DriverConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DevicesTest {
    private static final Name PARIS = Name.of("paris");
    private static final Duration PATIENT = Duration.ofSeconds(60);
    private static final CrossConnect GOLD = crossConnect("paris/1", "ring-a", 1, 193_100_000);
    private static final String GOLD_JSON = """
            {"id": "paris/1", "name": "", "standby": false, "nodes": [
              {"node": "a", "out": {"link": "ring-a", "fibre": 1, "frequencyMhz": 193100000}, "converter": false},
              {"node": "b", "in": {"link": "ring-a", "fibre": 1, "frequencyMhz": 193100000}, "converter": false}]}""";

    @TempDir
    Path dir;

    private HttpServer controller;
    private Devices devices;

    @AfterEach
    void stop() {
        if (devices != null) {
            devices.close();
        }
        if (controller != null) {
            controller.stop(0);
        }
    }

    private static CrossConnect crossConnect(String id, String link, int fibre, int frequencyMhz) {
        DevicePort port = DevicePort.newBuilder()
                .setLink(link)
                .setFibre(fibre)
                .setFrequencyMhz(frequencyMhz)
                .build();
        return CrossConnect.newBuilder()
                .setId(id)
                .addNodes(NodeSetting.newBuilder().setNode("a").setOut(port))
                .addNodes(NodeSetting.newBuilder().setNode("b").setIn(port))
                .build();
    }

    private String program(boolean connect, CrossConnect crossConnect) {
        CompletableFuture<String> error = new CompletableFuture<>();
        devices.program(connect, crossConnect, error::complete);
        return error.join();
    }

    private void useScript(Duration timeout, String script) {
        devices = Devices.of(PARIS, new DriverConfig.Command(List.of("sh", "-c", script), dir, timeout));
    }

    private void useWebhook(Duration timeout, HttpHandler handler) throws IOException {
        controller = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        controller.createContext("/", handler);
        controller.start();
        URI url = URI.create("http://Aladdin:open%20sesame@127.0.0.1:"
                + controller.getAddress().getPort() + "/hook?key=secret");
        devices = Devices.of(PARIS, new DriverConfig.Webhook(url, timeout));
    }

    private static void assertRequest(String actual, String action) {
        assertThat(JsonParser.parseString(actual))
                .isEqualTo(JsonParser.parseString("{\"action\": \"" + action
                        + "\", \"domain\": \"paris\", \"crossConnect\": " + GOLD_JSON + "}"));
    }

    @Test
    void theFabricRefusesOnlyTheSameLinkFibreAndFrequency() {
        devices = Devices.of(PARIS, new DriverConfig.Emulated());
        CrossConnect rival = crossConnect("lyon/1", "RING-A", 1, 193_100_000);
        assertThat(program(true, GOLD)).isNull();
        assertThat(program(true, GOLD)).isNull();
        assertThat(program(true, rival)).isEqualTo("fibre 1 of link ring-a already carries paris/1 at 193.1 THz");
        assertThat(program(false, rival)).isNull();
        assertThat(program(true, rival)).isNotNull();
        assertThat(program(true, crossConnect("lyon/2", "ring-b", 1, 193_100_000)))
                .isNull();
        assertThat(program(true, crossConnect("lyon/3", "ring-a", 2, 193_100_000)))
                .isNull();
        assertThat(program(true, crossConnect("lyon/4", "ring-a", 1, 193_150_000)))
                .isNull();

        assertThat(program(false, GOLD)).isNull();
        assertThat(program(true, rival)).isNull();
        assertThat(devices.list()).hasSize(4).contains(rival);
    }

    @Test
    void aCommandGetsTheRequestOnItsInputAndItsArgumentsUnexpanded() throws IOException {
        devices = Devices.of(PARIS, new DriverConfig.Command(List.of("tee", "$HOME; *"), dir, PATIENT));
        assertThat(program(false, GOLD)).isNull();
        assertRequest(Files.readString(dir.resolve("$HOME; *")), "disconnect");
    }

    @Test
    void aFailingCommandIsQuotedBrieflyAndSafely() {
        useScript(PATIENT, "yes noise | head -c 300000 >&2; printf 'port \\033[31m7\\nis dark' >&2; exit 3");
        assertThat(program(true, GOLD))
                .startsWith("sh exited with status 3: ")
                .endsWith("is dark")
                .doesNotContain("\033", "\n")
                .hasSizeLessThan(600);
    }

    @Test
    void aMissingProgramIsNamed() {
        devices = Devices.of(PARIS, new DriverConfig.Command(List.of("./absent"), dir, PATIENT));
        assertThat(program(true, GOLD)).contains("./absent");
    }

    @Test
    void aCommandThatOverrunsIsKilledWithItsChildren() throws IOException {
        useScript(Duration.ofSeconds(2), "sleep 100 & echo $! > child; wait");
        assertThat(program(true, GOLD)).isEqualTo("sh gave no answer within 2000 ms");
        long child = Long.parseLong(Files.readString(dir.resolve("child")).strip());
        await().until(() -> ProcessHandle.of(child)
                .flatMap(handle -> handle.info().command())
                .isEmpty());
    }

    @Test
    void listingIsTriedAgain() throws IOException {
        Files.writeString(dir.resolve("list"), "\uFEFF{\"vendor\": 1, \"crossConnects\": [" + GOLD_JSON + "]}\r\n");
        useScript(PATIENT, "test -e tried || { touch tried; exit 1; }; cat list");
        assertThat(devices.list()).containsExactly(GOLD);
    }

    @Test
    void anUnusableListIsGivenUpOn() throws IOException {
        useScript(PATIENT, "echo x >> tries; echo '{\"crossConnects\": [{\"name\": \"no id\"}]}'");
        assertThat(devices.list()).isEmpty();
        assertThat(Files.readAllLines(dir.resolve("tries"))).hasSize(3);
    }

    @Test
    void aWebhookSucceedsOnlyWithA2xx() throws IOException {
        List<String> requests = new CopyOnWriteArrayList<>();
        useWebhook(PATIENT, exchange -> {
            requests.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            // The example in RFC 7617, section 2.
            assertThat(exchange.getRequestHeaders().getFirst("Authorization"))
                    .isEqualTo("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
            exchange.sendResponseHeaders(requests.size() == 1 ? 200 : 409, 0);
            exchange.getResponseBody().write("port busy ".repeat(10_000).getBytes(UTF_8));
            exchange.close();
        });
        assertThat(program(true, GOLD)).isNull();
        assertRequest(requests.get(0), "connect");
        assertThat(program(true, GOLD))
                .contains("answered 409: port busy")
                .doesNotContain("secret")
                .hasSizeLessThan(600);

        controller.stop(0);
        controller = null;
        assertThat(program(true, GOLD)).startsWith("cannot reach the webhook at 127.0.0.1:");
    }

    @Test
    void aWebhookThatNeverFinishesItsAnswerTimesOut() throws IOException {
        useWebhook(Duration.ofMillis(300), exchange -> exchange.sendResponseHeaders(200, 10));
        assertThat(program(true, GOLD)).endsWith("gave no answer within 300 ms");
    }

    @Test
    void callsBeyondTheBoundWaitTheirTurn() {
        Semaphore gate = new Semaphore(0);
        Controller slow = (request, answerWanted) -> {
            gate.acquire();
            return "";
        };
        devices = new Devices(PARIS, new JsonDriver(PARIS, slow), 2);
        List<String> errors = new CopyOnWriteArrayList<>();
        for (int i = 0; i < 5; i++) {
            devices.program(true, GOLD, errors::add);
        }
        await().until(() -> gate.getQueueLength() == 2);
        gate.release(5);
        await().untilAsserted(() -> assertThat(errors).hasSize(5).containsOnlyNulls());
    }
}
