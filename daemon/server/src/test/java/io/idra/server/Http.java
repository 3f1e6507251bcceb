package io.idra.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.ByteString;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** An answer from the API. Requests go over a bare socket, since HTTP clients will not send every header. */
record Http(int status, ByteString body) {
    static Http get(Daemon daemon, String path, String... headers) {
        return send(daemon, "GET " + path, ByteString.EMPTY, headers);
    }

    /** Single quotes stand for double ones. */
    static Http post(Daemon daemon, String path, String json) {
        return send(
                daemon,
                "POST " + path,
                ByteString.copyFromUtf8(json.replace('\'', '"')),
                "Content-Type: application/json");
    }

    static Http send(Daemon daemon, String request, ByteString body, String... headers) {
        try (Socket socket = open(daemon, request, body, headers)) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                int next = in.read();
                assertThat(next).as("the rest of %s", head).isNotNegative();
                head.append((char) next);
            }
            int length = Integer.parseInt(head.toString().replaceFirst("(?si).*content-length: (\\d+).*", "$1"));
            return new Http(Integer.parseInt(head.substring(9, 12)), ByteString.copyFrom(in.readNBytes(length)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Socket open(Daemon daemon, String request, ByteString body, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Content-Length: " + body.size()));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: " + daemon.apiAddress());
        }
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), daemon.apiAddress().port());
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write(ByteString.copyFrom(String.join("\r\n", lines) + "\r\n\r\n", UTF_8)
                        .concat(body)
                        .toByteArray());
        return socket;
    }

    String text() {
        return body.toStringUtf8();
    }

    JsonObject json() {
        return JsonParser.parseString(text()).getAsJsonObject();
    }

    String field(String name) {
        return json().get(name).getAsString();
    }

    void assertError(int code, String message) {
        assertThat(status).as(text()).isEqualTo(code);
        assertThat(json().get("code").getAsInt()).isEqualTo(code);
        assertThat(field("message")).contains(message);
    }
}
