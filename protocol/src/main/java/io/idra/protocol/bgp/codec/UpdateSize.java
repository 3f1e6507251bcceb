package io.idra.protocol.bgp.codec;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.util.EnumSet;

/**
 * Sizes for filling an UPDATE, found without serialising it. Measure the message with its first NLRI; each further one
 * of that family then adds exactly its own size.
 */
public final class UpdateSize {
    private static final Dialect FULL = new Dialect(EnumSet.allOf(Family.class), true, false, true);

    private UpdateSize() {}

    /** The whole message between four-octet speakers, as optical ones always are. See also {@link Codec#size}. */
    public static int of(Update update) {
        return Codec.size(update, FULL);
    }

    public static int ofRoute(Wire.RouteNlri route) {
        return NlriCodec.TYPED_HEADER_BYTES + route.getSerializedSize();
    }

    /** A prefix in the optical family. */
    public static int ofPrefix(Prefix prefix) {
        return NlriCodec.TYPED_HEADER_BYTES + NlriCodec.toWire(prefix).getSerializedSize();
    }

    public static int ofUnicast(Prefix prefix) {
        return 1 + (prefix.length() + 7) / 8;
    }
}
