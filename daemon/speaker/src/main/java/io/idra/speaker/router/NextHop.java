package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;

/** Which addresses can be a next hop. */
final class NextHop {
    private static final Prefix LINK_LOCAL = Prefix.parse("fe80::/10");
    private static final Prefix IPV4_MAPPED = new Prefix(true, 0, 0xffffL << 32, 96);

    private NextHop() {}

    /** Neither unspecified nor multicast (RFC 4271, section 6.3). */
    static boolean isHost(ByteString address) {
        boolean unspecified = address.equals(ByteString.copyFrom(new byte[address.size()]));
        return !unspecified && Byte.toUnsignedInt(address.byteAt(0)) < (address.size() == 4 ? 224 : 255);
    }

    /** The address, without a link-local one after it; or empty if it would mean nothing to a router elsewhere. */
    static ByteString usable(ByteString nextHop) {
        ByteString address = nextHop.substring(0, Math.min(16, nextHop.size()));
        return isHost(address) && !LINK_LOCAL.contains(host(address)) && !IPV4_MAPPED.contains(host(address))
                ? address
                : ByteString.EMPTY;
    }

    static String text(ByteString address) {
        String network = host(address).toString();
        return network.substring(0, network.indexOf('/'));
    }

    private static Prefix host(ByteString address) {
        return Prefix.of(address.toByteArray(), 8 * address.size());
    }
}
