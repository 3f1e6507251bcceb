package io.idra.protocol.bgp;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;

/**
 * An OPEN message.
 *
 * @param asn the sender's real AS, which on the wire may be in its four-octet capability only
 */
public record Open(Asn asn, int holdSeconds, RouterId routerId, Capabilities capabilities) implements Message {
    public static final int MAX_HOLD_SECONDS = 0xffff;

    public Open {
        if (holdSeconds < 0 || holdSeconds > MAX_HOLD_SECONDS) {
            throw new IllegalArgumentException("a hold time is at most " + MAX_HOLD_SECONDS + " seconds");
        }
    }
}
