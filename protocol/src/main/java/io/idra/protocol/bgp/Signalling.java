package io.idra.protocol.bgp;

import com.google.protobuf.ByteString;
import io.idra.protocol.wire.Wire;
import java.util.ArrayList;
import java.util.List;

/**
 * A signalling message: a serialised {@code Signal}, or one part of it.
 *
 * @param more the next signalling message continues this one
 */
public record Signalling(boolean more, ByteString part) implements Message {
    public static final int MAX_PART_BYTES = MAX_BYTES - HEADER_BYTES - 1;
    public static final int MAX_SIGNAL_BYTES = 1 << 20;

    /** Cuts a signal into messages that need no extended length. */
    public static List<Signalling> split(Wire.Signal signal) {
        if (signal.getSerializedSize() > MAX_SIGNAL_BYTES) {
            throw new IllegalArgumentException(
                    "a signal has at most " + MAX_SIGNAL_BYTES + " bytes, not " + signal.getSerializedSize());
        }
        ByteString rest = signal.toByteString();
        List<Signalling> parts = new ArrayList<>(1 + rest.size() / MAX_PART_BYTES);
        while (rest.size() > MAX_PART_BYTES) {
            parts.add(new Signalling(true, rest.substring(0, MAX_PART_BYTES)));
            rest = rest.substring(MAX_PART_BYTES);
        }
        parts.add(new Signalling(false, rest));
        return parts;
    }
}
