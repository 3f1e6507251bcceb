package io.idra.benchmark;

import io.idra.it.Api;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** One HTTP/1.1 connection, at so little cost that a benchmark on two cores measures the server. */
final class Http implements AutoCloseable {
    private static final String LENGTH = "content-length: ";

    /** The server closes a connection that stays idle for long. */
    private static final long IDLE_NANOS = 5_000_000_000L;

    private final int port;
    private Socket socket;
    private InputStream in;
    private long usedAt;
    private String body = "";

    Http(Api api) throws IOException {
        port = Integer.parseInt(api.address().substring(api.address().indexOf(':') + 1));
        connect();
    }

    private void connect() throws IOException {
        usedAt = System.nanoTime();
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        in = new BufferedInputStream(socket.getInputStream());
    }

    /** Returns the status. */
    int send(String method, String path, String json) throws IOException {
        if (System.nanoTime() - usedAt > IDLE_NANOS) {
            close();
            connect();
        }
        usedAt = System.nanoTime();
        String request = method + " " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
                + "Content-Length: " + json.length() + "\r\n\r\n" + json;
        socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
        int status = Integer.parseInt(line().substring(9, 12));
        int length = 0;
        for (String header = line(); !header.isEmpty(); header = line()) {
            length = header.startsWith(LENGTH) ? Integer.parseInt(header.substring(LENGTH.length())) : length;
        }
        body = new String(in.readNBytes(length), StandardCharsets.UTF_8);
        return status;
    }

    void require(String method, String path) throws IOException {
        if (send(method, path, "") != 200) {
            throw new IOException(method + " " + path + ": " + body);
        }
    }

    /** Returns false if it is blocked. */
    boolean create(String name, String from, String to) throws IOException {
        int status = send(
                "POST",
                "/v1/lightpaths",
                "{\"name\":\"" + name + "\",\"from\":\"" + from + "\",\"to\":\"" + to + "\"}");
        if (status != 200 && status != 429) {
            throw new IOException(status + ": " + body);
        }
        return status == 200;
    }

    void delete(String name) throws IOException {
        require("DELETE", "/v1/lightpaths/" + name);
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
