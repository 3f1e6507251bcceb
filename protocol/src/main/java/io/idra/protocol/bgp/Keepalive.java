package io.idra.protocol.bgp;

import io.idra.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;

/** A KEEPALIVE. Between two optical speakers it may carry the path state that has changed. */
public record Keepalive(Wire.@Nullable PathState pathState) implements Message {
    public static final Keepalive PLAIN = new Keepalive(null);

    public static final int MAX_BODY_BYTES = MAX_BYTES - HEADER_BYTES;
}
