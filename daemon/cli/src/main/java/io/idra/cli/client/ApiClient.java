package io.idra.cli.client;

import com.google.common.base.Throwables;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import io.idra.cli.terminal.Failure;
import io.idra.protocol.api.Event;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.function.Predicate;
import javax.net.ssl.SSLException;

/**
 * Calls one daemon.
 *
 * <p>It posts protobuf to the gRPC methods' paths without gRPC's framing, through {@code HttpURLConnection}: a gRPC
 * client or {@code java.net.http} would take several times longer to start than the whole call does.
 */
public final class ApiClient {
    private static final String PROTOBUF = "application/protobuf";
    private static final int CONNECT_TIMEOUT_MS = 5_000;
    private static final int READ_TIMEOUT_MS = 30_000;
    /** A change may wait for slow devices in several domains, on several routes in turn. */
    private static final int CHANGE_TIMEOUT_MS = 300_000;

    private static final int MAX_REPLY_BYTES = 64 << 20;

    static {
        // The JDK would send a request again if its reply were lost, and so could light a second lightpath.
        System.setProperty("sun.net.http.retryPost", "false");
    }

    private final ApiAddress address;
    private final ClientCredentials credentials;

    ApiClient(ApiAddress address, ClientCredentials credentials) {
        this.credentials = credentials;
        this.address = address;
    }

    public static ApiClient at(String hostAndPort) {
        return new ApiClient(ApiAddress.parse(hostAndPort, "the API's address"), ClientCredentials.NONE);
    }

    /** @throws Failure if there is no usable answer, and its subclass {@link Refusal} if the answer is an error */
    public <T> T call(String method, MessageLite request, Parser<T> reply) {
        boolean changes = !method.startsWith("Get") && !method.startsWith("List");
        try {
            HttpURLConnection http = prepare("/idra.api.v1.Idra/" + method, PROTOBUF);
            http.setReadTimeout(changes ? CHANGE_TIMEOUT_MS : READ_TIMEOUT_MS);
            http.setRequestProperty("Content-Type", PROTOBUF);
            http.setDoOutput(true);
            connect(http);
            try (OutputStream body = http.getOutputStream()) {
                request.writeTo(body);
            }
            expect(http, "protobuf");
            return reply.parseFrom(read(http.getInputStream(), http.getContentLengthLong()));
        } catch (IOException e) {
            throw new Failure("no usable answer from " + address + ": " + reason(e)
                    + (changes ? "; the request may have been carried out" : ""));
        }
    }

    /** Hands over each event as it happens, until the listener returns false. */
    public void watch(Runnable connected, Predicate<Event> listener) {
        try {
            HttpURLConnection http = prepare("/v1/events", "text/event-stream");
            // So that a refusal comes as protobuf.
            http.setRequestProperty("Content-Type", PROTOBUF);
            connect(http);
            try {
                expect(http, "text/event-stream");
                connected.run();
                EventStream events = new EventStream(http.getInputStream());
                for (Event event = events.next(); event != null; event = events.next()) {
                    if (!listener.test(event)) {
                        return;
                    }
                }
            } finally {
                http.disconnect();
            }
            throw new Failure("the daemon at " + address + " ended the stream of events");
        } catch (IOException e) {
            throw new Failure("lost the stream of events from " + address + ": " + reason(e));
        }
    }

    private HttpURLConnection prepare(String path, String accept) throws IOException {
        HttpURLConnection http = address.open(path);
        http.setConnectTimeout(CONNECT_TIMEOUT_MS);
        http.setInstanceFollowRedirects(false);
        credentials.applyTo(http);
        http.setRequestProperty("Accept", accept);
        return http;
    }

    private void connect(HttpURLConnection http) {
        try {
            http.connect();
        } catch (SSLException e) {
            String advice = e.getCause() instanceof CertificateException
                    ? "Its certificate must name " + address.host()
                            + ", and --ca-file or IDRA_CA_FILE must hold its authority."
                    : "Does the daemon have api.tls?";
            throw new Failure("no TLS connection to " + address + ": "
                    + Printable.of(String.valueOf(Throwables.getRootCause(e).getMessage())) + "\n" + advice);
        } catch (IOException e) {
            throw new Failure("cannot reach a daemon at " + address + ": " + reason(e)
                    + "\nIs it running? Choose another with --api HOST:PORT or IDRA_API, or a lab's with -d DOMAIN.");
        }
    }

    private void expect(HttpURLConnection http, String type) throws IOException {
        int status = http.getResponseCode();
        String actual = Objects.requireNonNullElse(http.getContentType(), "no content type");
        if (status == HttpURLConnection.HTTP_OK && actual.contains(type)) {
            return;
        }
        InputStream body = http.getErrorStream();
        if (body != null && actual.contains("protobuf")) {
            var error = io.idra.protocol.api.Error.parseFrom(read(body, http.getContentLengthLong()));
            if (!error.getMessage().isEmpty()) {
                throw new Refusal(error);
            }
        }
        throw new Failure(address + " did not answer as idra's API does ("
                + (status < 0 ? "not HTTP" : "HTTP " + status + ", " + actual) + "); is that its api.listen address?");
    }

    /** Protobuf cut short between two fields still parses, so the length is checked here. */
    private static byte[] read(InputStream in, long announced) throws IOException {
        try (in) {
            byte[] body = in.readNBytes(MAX_REPLY_BYTES + 1);
            if (body.length > MAX_REPLY_BYTES) {
                throw new IOException("the reply is over " + (MAX_REPLY_BYTES >> 20) + " MB");
            } else if (body.length < announced) {
                throw new IOException("the reply was cut short");
            }
            return body;
        }
    }

    private static String reason(IOException e) {
        if (e instanceof UnknownHostException) {
            return "unknown host";
        }
        return e instanceof SocketTimeoutException ? "timed out" : String.valueOf(e.getMessage());
    }
}
