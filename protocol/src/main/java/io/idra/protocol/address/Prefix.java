package io.idra.protocol.address;

import com.google.common.net.InetAddresses;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;

/** An IPv4 or IPv6 network. The address starts at the top bit of {@code high}, and has no bits beyond the length. */
public record Prefix(boolean ipv6, long high, long low, int length) implements Comparable<Prefix> {
    private static final Comparator<Prefix> ORDER = Comparator.comparing(Prefix::ipv6)
            .thenComparing(Prefix::high, Long::compareUnsigned)
            .thenComparing(Prefix::low, Long::compareUnsigned)
            .thenComparingInt(Prefix::length);

    public Prefix {
        if (length < 0 || length > (ipv6 ? 128 : 32)) {
            throw new IllegalArgumentException("a prefix length is 0 to " + (ipv6 ? 128 : 32) + ", not " + length);
        }
        high &= mask(length);
        low &= mask(length - 64);
    }

    private static long mask(int bits) {
        return bits <= 0 ? 0 : bits >= 64 ? -1L : -1L << (64 - bits);
    }

    /** Takes an address of 4 or 16 bytes, and drops its bits beyond the length. */
    public static Prefix of(byte[] address, int length) {
        if (address.length != 4 && address.length != 16) {
            throw new IllegalArgumentException("an IP address has 4 or 16 bytes, not " + address.length);
        }
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(address, 16));
        return new Prefix(address.length == 16, bytes.getLong(), bytes.getLong(), length);
    }

    /** Reads {@code address/length}, or an address as a network of one. Bits beyond the length are dropped. */
    public static Prefix parse(String text) {
        String[] parts = text.strip().split("/", -1);
        boolean valid = parts.length <= 2
                && parts[0].matches("[0-9a-fA-F:.]+")
                && InetAddresses.isInetAddress(parts[0])
                && (parts.length == 1 || parts[1].matches("[0-9]{1,3}"));
        if (!valid) {
            throw new IllegalArgumentException("an address or prefix is written like 192.0.2.1 or 2001:db8::/32");
        }
        byte[] address = InetAddresses.forString(parts[0]).getAddress();
        return of(address, parts.length == 1 ? address.length * 8 : Integer.parseInt(parts[1]));
    }

    /** The network address: 4 or 16 bytes. */
    public byte[] address() {
        return Arrays.copyOf(ByteBuffer.allocate(16).putLong(high).putLong(low).array(), ipv6 ? 16 : 4);
    }

    /** The enclosing network of the given length. */
    public Prefix truncate(int shorter) {
        return new Prefix(ipv6, high, low, shorter);
    }

    public boolean contains(Prefix other) {
        return ipv6 == other.ipv6
                && length <= other.length
                && other.truncate(length).equals(this);
    }

    @Override
    public int compareTo(Prefix other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        BigInteger number = new BigInteger(1, address());
        return InetAddresses.toAddrString(
                        ipv6 ? InetAddresses.fromIPv6BigInteger(number) : InetAddresses.fromIPv4BigInteger(number))
                + "/" + length;
    }
}
