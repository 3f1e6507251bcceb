package io.idra.protocol.address;

import java.nio.ByteBuffer;

/** A BGP identifier: four octets, compared as an unsigned number (RFC 6286). */
public record RouterId(int bits) implements Comparable<RouterId> {
    public static RouterId parse(String text) {
        if (text.contains(":") || text.contains("/")) {
            throw new IllegalArgumentException("a router id is written like 192.0.2.1");
        }
        return new RouterId(ByteBuffer.wrap(Prefix.parse(text).address()).getInt());
    }

    @Override
    public int compareTo(RouterId other) {
        return Integer.compareUnsigned(bits, other.bits);
    }

    @Override
    public String toString() {
        return (bits >>> 24) + "." + (bits >>> 16 & 255) + "." + (bits >>> 8 & 255) + "." + (bits & 255);
    }
}
