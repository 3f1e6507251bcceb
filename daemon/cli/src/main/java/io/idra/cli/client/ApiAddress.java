package io.idra.cli.client;

import io.idra.cli.terminal.Failure;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a daemon's API listens.
 *
 * @param host an IPv6 address keeps its brackets
 */
record ApiAddress(String host, int port, boolean tls) {
    static final ApiAddress DEFAULT = new ApiAddress("127.0.0.1", 7179, false);

    private static final int MAX_PORT = 65535;
    private static final Pattern FORM =
            Pattern.compile("(?:https?://)?([a-z0-9_.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?/?", Pattern.CASE_INSENSITIVE);

    /** @param source the option or variable that the text came from */
    static ApiAddress parse(String text, String source) {
        Matcher parts = FORM.matcher(text.strip());
        // Digits alone are a port that lacks its host, though the resolver would take them for an IPv4 address.
        if (parts.matches() && !parts.group(1).matches("\\d+")) {
            int port = parts.group(2) == null ? DEFAULT.port : Integer.parseInt(parts.group(2));
            if (port > 0 && port <= MAX_PORT) {
                return new ApiAddress(parts.group(1), port, text.strip().regionMatches(true, 0, "https://", 0, 8));
            }
        }
        if (text.contains("@")) {
            throw new Failure(Failure.BAD_INPUT, source + " takes no password; use --token-file or IDRA_TOKEN");
        }
        throw new Failure(
                Failure.BAD_INPUT,
                source + " must be HOST:PORT, such as " + DEFAULT + " or [::1]:7179, or https://HOST:PORT, not '" + text
                        + "'");
    }

    HttpURLConnection open(String path) throws IOException {
        URL url = new URL(tls ? "https" : "http", host, port, path);
        return (HttpURLConnection) (isLocal() ? url.openConnection(Proxy.NO_PROXY) : url.openConnection());
    }

    boolean isLocal() {
        try {
            InetAddress address = InetAddress.getByName(host);
            return address.isLoopbackAddress() || address.isAnyLocalAddress();
        } catch (UnknownHostException perhapsKnownToAProxy) {
            return false;
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
