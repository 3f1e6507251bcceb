package io.idra.server.config;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Where to listen or dial. Nothing is resolved here.
 *
 * @param host an IP address, without brackets, or a host name
 * @param port zero lets the system choose one to listen on
 */
public record HostPort(String host, int port) {
    public static final int PEER_PORT = 1790;
    public static final int API_PORT = 7179;

    private static final int MAX_PORT = 65535;
    private static final String FORM = "an address is written like 192.0.2.1:1790, [2001:db8::1]:1790 or name:1790";

    /** A name has a letter in it, so that a mistyped IPv4 address does not pass for one. */
    private static final Pattern HOST_NAME = Pattern.compile("(?=.*[a-z])[a-z0-9_][a-z0-9_.-]{0,252}");

    public HostPort {
        if (port < 0 || port > MAX_PORT) {
            throw new IllegalArgumentException("a port is at most " + MAX_PORT + ", not " + port);
        }
    }

    /** @throws IllegalArgumentException if the text is neither {@code host:port} nor a host */
    public static HostPort parse(String text, int defaultPort) {
        HostAndPort parts = split(text);
        return new HostPort(parts.getHost(), parts.getPortOrDefault(defaultPort));
    }

    private static HostAndPort split(String text) {
        HostAndPort parts;
        try {
            parts = HostAndPort.fromString(text.strip().toLowerCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(FORM + ", with a port of at most " + MAX_PORT, e);
        }
        if (!InetAddresses.isInetAddress(parts.getHost())
                && !HOST_NAME.matcher(parts.getHost()).matches()) {
            throw new IllegalArgumentException(FORM);
        }
        return parts;
    }

    /**
     * What is equal for all spellings of one host: its IP address, or else its name.
     *
     * @throws IllegalArgumentException if the address has a zone that is no interface of this machine
     */
    Object machine() {
        try {
            return InetAddresses.isInetAddress(host) ? InetAddresses.forString(host) : host;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("what follows the % is no interface of this machine with IPv6", e);
        }
    }

    boolean isEveryInterface() {
        return machine() instanceof InetAddress address && address.isAnyLocalAddress();
    }

    boolean isLoopback() {
        return machine() instanceof InetAddress address ? address.isLoopbackAddress() : host.equals("localhost");
    }

    boolean sameAs(HostPort other) {
        return port == other.port && machine().equals(other.machine());
    }

    /** Whether only one of the two can be listened on. */
    boolean collidesWith(HostPort other) {
        return port != 0 && port == other.port && (sameAs(other) || isEveryInterface() || other.isEveryInterface());
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
