package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.Message.HEADER_BYTES;

import com.google.protobuf.ByteString;
import io.idra.protocol.bgp.ErrorCode;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds the messages in one connection's bytes. Only a message that straddles two chunks is copied. */
public final class Framer {
    static final int LENGTH_OFFSET = 16;

    private final ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
    private @Nullable ByteBuffer partial;

    /**
     * Consumes the chunk up to the end of the next message.
     *
     * @return that message, header included, valid as long as the chunk is; null once the chunk is used up
     */
    public @Nullable ByteBuffer next(ByteBuffer chunk, int maxBytes) throws MalformedMessageException {
        ByteBuffer message = partial;
        if (message == null) {
            if (header.position() == 0 && chunk.remaining() >= HEADER_BYTES) {
                int length = length(chunk, chunk.position(), maxBytes);
                if (length <= chunk.remaining()) {
                    return Input.take(chunk, length);
                }
            }
            if (!fill(header, chunk)) {
                return null;
            }
            message = ByteBuffer.allocate(length(header, 0, maxBytes)).put(header.flip());
            header.clear();
        }
        boolean whole = fill(message, chunk);
        partial = whole ? null : message;
        return whole ? message.flip() : null;
    }

    private static boolean fill(ByteBuffer target, ByteBuffer chunk) {
        if (chunk.hasRemaining()) {
            target.put(Input.take(chunk, Math.min(target.remaining(), chunk.remaining())));
        }
        return !target.hasRemaining();
    }

    /** RFC 4271, section 6.1. */
    static int length(ByteBuffer bytes, int start, int maxBytes) throws MalformedMessageException {
        if (bytes.getLong(start) != -1 || bytes.getLong(start + 8) != -1) {
            throw new MalformedMessageException(ErrorCode.NOT_SYNCHRONIZED, "what arrived is not a BGP message");
        }
        int length = Short.toUnsignedInt(bytes.getShort(start + LENGTH_OFFSET));
        if (length < HEADER_BYTES || length > maxBytes) {
            throw badLength("a message", length);
        }
        return length;
    }

    static MalformedMessageException badLength(String what, int length) {
        return new MalformedMessageException(
                ErrorCode.BAD_MESSAGE_LENGTH,
                ByteString.copyFrom(new byte[] {(byte) (length >> 8), (byte) length}),
                what + " of " + length + " bytes");
    }
}
