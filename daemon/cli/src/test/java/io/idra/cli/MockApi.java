package io.idra.cli;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A server on loopback that gives prepared answers in turn, and hangs up when it has none. */
final class MockApi implements AutoCloseable {
    private record Answer(int status, String type, ByteString body) {}

    final List<String> paths = new CopyOnWriteArrayList<>();
    final List<ByteString> requests = new CopyOnWriteArrayList<>();

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final HttpServer server;

    MockApi() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            try (exchange) {
                paths.add(exchange.getRequestURI().getPath());
                requests.add(ByteString.readFrom(exchange.getRequestBody()));
                Answer answer = answers.poll();
                if (answer != null) {
                    exchange.getResponseHeaders().set("Content-Type", answer.type());
                    exchange.sendResponseHeaders(answer.status(), 0);
                    answer.body().writeTo(exchange.getResponseBody());
                }
            }
        });
        server.start();
    }

    static <T extends Message> T parse(Class<T> type, String text) {
        try {
            return TextFormat.parse(text, type);
        } catch (TextFormat.ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Prepares a reply, given in protobuf's text format. */
    void answer(Class<? extends Message> type, String text) {
        Message reply = parse(type, text);
        int status = reply instanceof io.idra.protocol.api.Error error ? error.getCode() : 200;
        answers.add(new Answer(status, "application/protobuf", reply.toByteString()));
    }

    void answer(int status, String type, String body) {
        answers.add(new Answer(status, type, ByteString.copyFromUtf8(body)));
    }

    String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    /** Runs a command line, split at its spaces, against this server. */
    Run run(String line) {
        return Run.idra(("--api " + address() + " " + line).split(" ", -1));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
