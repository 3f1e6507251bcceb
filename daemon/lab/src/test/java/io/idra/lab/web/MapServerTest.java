package io.idra.lab.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import io.idra.lab.mesh.Mesh;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapServerTest {
    private static final String CUT = "POST /v1/domains/Lyon/v1/links/lyon-paris/down";

    @TempDir
    static Path folder;

    @AutoClose
    static Mesh mesh;

    @AutoClose
    static MapServer map;

    @BeforeAll
    static void start() throws Exception {
        Path topology = Files.writeString(folder.resolve("two.json"), """
                {"nodes": [{"id": "Paris", "pos": [2.35, 48.86]}, {"id": "Lyon", "pos": [4.84, 45.76]}],
                 "links": [{"source": "Paris", "target": "Lyon"}]}
                """);
        mesh = Mesh.ofSource(topology.toString()).start();
        map = MapServer.start(mesh, 0);
    }

    @Test
    void describesWhereEachDomainAndItsPageAre() throws IOException {
        assertThat(ask("GET /v1/lab"))
                .contains("{\"name\":\"Lyon\",\"page\":\"http://" + mesh.apiOf("Lyon")
                        + "/\",\"latitude\":45.76,\"longitude\":4.84}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/web/map/main.js", "/web/shared/graph.js", "/web/library/cytoscape.js"})
    void servesItsOwnFilesAndTheSharedOnesUnderAStrictPolicy(String path) throws IOException {
        assertThat(ask("GET " + path))
                .startsWith("HTTP/1.1 200")
                .contains("default-src 'none'", "frame-ancestors 'none'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /web/map/absent.js",
                "GET /web/map/Page.class",
                "GET /v1/domains/Nowhere/v1/links",
                "GET /v1/domains/",
                "GET /v1/domains/Lyon/metrics",
                "POST /v1/domains/Lyon/v1/nodes/oxc1/down"
            })
    void servesNothingThatTheMapDoesNotUse(String request) throws IOException {
        assertThat(ask(request)).startsWith("HTTP/1.1 404");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Origin: http://elsewhere.example", "Origin: null", "Host: elsewhere.example"})
    void aForeignPageCannotCutALink(String header) throws IOException {
        assertThat(ask(CUT, header)).startsWith("HTTP/1.1 403");
        assertThat(ask("GET /v1/domains/lyon/v1/links")).contains("\"up\":true").doesNotContain("\"up\":false");
    }

    @Test
    void passesOnADaemonsRefusal() throws IOException {
        assertThat(ask("GET /v1/domains/Lyon/v1/path?from=oxc99&to=Paris:oxc1"))
                .startsWith("HTTP/1.1 40")
                .contains("oxc99");
    }

    @Test
    void eventsNameTheirDomain() throws IOException {
        try (Socket stream = open("GET /v1/events")) {
            BufferedReader lines = reader(stream);
            assertThat(lines.lines().anyMatch("data: {\"domain\":\"Lyon\"}"::equals))
                    .isTrue();
            ask(CUT);
            ask(CUT.replace("/down", "/up"));
            assertThat(lines.lines()
                            .filter(line -> line.contains("\"state\":\"DOWN\"") && line.contains("\"domain\":\"Lyon\""))
                            .findFirst())
                    .hasValueSatisfying(line -> assertThat(line).contains("\"subject\":\"lyon-paris\""));
        }
    }

    @Test
    void aClosedMapGivesBackItsPlacesAmongTheDaemonsWatchers() {
        // More than a daemon allows at once.
        for (int i = 0; i < 70; i++) {
            await().atMost(Duration.ofMinutes(1)).pollDelay(Duration.ZERO).until(() -> {
                try (Socket stream = open("GET /v1/events")) {
                    BufferedReader lines = reader(stream);
                    // Only a daemon that took the watcher sends a heartbeat.
                    return lines.readLine().contains("200")
                            && lines.lines().limit(40).anyMatch(":"::equals);
                }
            });
        }
    }

    @Test
    void aTakenPortIsNamed() {
        int port = map.url().getPort();
        assertThatIOException().isThrownBy(() -> MapServer.start(mesh, port)).withMessageContaining("port " + port);
    }

    private static String ask(String request, String... headers) throws IOException {
        try (Socket socket = open(request, headers)) {
            InputStream in = socket.getInputStream();
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.appendCodePoint(in.read());
            }
            int length = Integer.parseInt(head.toString().replaceFirst("(?si).*content-length: (\\d+).*", "$1"));
            return head + new String(in.readNBytes(length), UTF_8);
        }
    }

    private static BufferedReader reader(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    /** A bare socket, since HTTP clients will not send every header. */
    private static Socket open(String request, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Content-Length: 0"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: " + map.url().getAuthority());
        }
        Socket socket = new Socket(map.url().getHost(), map.url().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }
}
