package io.idra.cli.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.idra.cli.terminal.Failure;
import io.idra.server.security.Certificates;
import io.idra.server.security.Pem;
import io.idra.server.security.Secret;
import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** The token that a client shows, and whom it trusts to have signed the daemon's certificate. */
final class ClientCredentials {
    static final ClientCredentials NONE = new ClientCredentials(null, null);

    private final @Nullable Secret token;
    private final @Nullable SSLSocketFactory sockets;

    private ClientCredentials(@Nullable Secret token, @Nullable SSLSocketFactory sockets) {
        this.token = token;
        this.sockets = sockets;
    }

    /** A file that is given wins over the environment. */
    static ClientCredentials find(
            ApiAddress address, @Nullable Path tokenFile, @Nullable Path caFile, Map<String, String> environment) {
        if (caFile != null && !address.tls()) {
            throw new Failure(Failure.BAD_INPUT, "--ca-file is for TLS; write the address as https://" + address);
        }
        Secret token = token(tokenFile, environment.getOrDefault("IDRA_TOKEN", ""));
        if (token != null && !address.tls() && !address.isLocal()) {
            throw new Failure(
                    Failure.BAD_INPUT,
                    "a token is not sent in clear beyond loopback; write the address as https://" + address);
        }
        return new ClientCredentials(
                token, address.tls() ? sockets(caFile, environment.getOrDefault("IDRA_CA_FILE", "")) : null);
    }

    private static @Nullable Secret token(@Nullable Path file, String variable) {
        if (file != null) {
            return read("--token-file", () -> Secret.token(contents(file)));
        }
        return variable.isBlank() ? null : read("IDRA_TOKEN", () -> Secret.token(variable));
    }

    private static @Nullable SSLSocketFactory sockets(@Nullable Path file, String variable) {
        if (file == null && variable.isBlank()) {
            return null;
        }
        List<X509Certificate> authorities = read(
                file != null ? "--ca-file" : "IDRA_CA_FILE",
                () -> Pem.certificates(contents(file != null ? file : Path.of(variable))));
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {Certificates.signedBy(authorities)}, null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new Failure("this Java runtime has no TLS: " + e.getMessage());
        }
    }

    /** The path is not repeated, in case it is the token itself. */
    private static String contents(Path file) {
        try {
            return TextFile.read(file, Pem.MAX_BYTES);
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.problems().get(0).message());
        }
    }

    private static <T> T read(String source, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw new Failure(Failure.BAD_INPUT, source + ": " + e.getMessage());
        }
    }

    void applyTo(HttpURLConnection http) {
        if (token != null) {
            http.setRequestProperty("Authorization", "Bearer " + new String(token.reveal(), US_ASCII));
        }
        if (sockets != null && http instanceof HttpsURLConnection https) {
            https.setSSLSocketFactory(sockets);
        }
    }
}
