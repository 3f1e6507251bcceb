package io.idra.protocol.bgp.codec;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads from a buffer. Running off its end throws {@link BufferUnderflowException}, which callers give a meaning. */
final class Input {
    /** Marks our values under code points that others use too: "IDRA". */
    static final int MAGIC = 0x49445241;

    private Input() {}

    static int u8(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    static int u16(ByteBuffer in) {
        return Short.toUnsignedInt(in.getShort());
    }

    /** Consumes some bytes, and returns a view of them. */
    static ByteBuffer take(ByteBuffer in, int length) {
        if (length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer view = in.slice(in.position(), length);
        in.position(in.position() + length);
        return view;
    }

    static boolean startsWithMagic(ByteBuffer in) {
        return in.remaining() >= 4 && in.getInt(in.position()) == MAGIC;
    }
}
