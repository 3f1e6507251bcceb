package io.idra.protocol.pcep;

import io.idra.protocol.address.Prefix;
import java.util.OptionalInt;

/**
 * An address, or an unnumbered interface (RFC 3477).
 *
 * @param address of the node, for an interface
 */
public record Place(Prefix address, OptionalInt interfaceId) implements Comparable<Place> {
    public static Place of(Prefix address) {
        return new Place(address, OptionalInt.empty());
    }

    public static Place of(Prefix node, int interfaceId) {
        return new Place(node, OptionalInt.of(interfaceId));
    }

    static Place unnumbered(Reader in) throws PcepException {
        return of(in.address(4), in.u32());
    }

    /** All zeros, which stands for any. */
    public boolean unspecified() {
        return address.high() == 0 && address.low() == 0 && interfaceId.orElse(0) == 0;
    }

    Body writeTo(Body body) {
        body.address(address);
        interfaceId.ifPresent(body::u32);
        return body;
    }

    @Override
    public int compareTo(Place other) {
        int order = address.compareTo(other.address);
        return order != 0 ? order : Integer.compareUnsigned(interfaceId.orElse(0), other.interfaceId.orElse(0));
    }

    @Override
    public String toString() {
        String text = address.toString().replaceFirst(address.ipv6() ? "/128$" : "/32$", "");
        return interfaceId.isEmpty() ? text : text + " link " + Integer.toUnsignedString(interfaceId.getAsInt());
    }
}
