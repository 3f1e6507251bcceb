package io.idra.protocol.bgp.codec;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where a message is written. Writers run twice, first only counting, so that each message takes one array of the right
 * size, and so that sizes cannot disagree with the bytes.
 */
final class Output {
    private final byte @Nullable [] bytes;
    private int position;

    private Output(byte @Nullable [] bytes) {
        this.bytes = bytes;
    }

    static Output counting() {
        return new Output(null);
    }

    static Output into(byte[] bytes) {
        return new Output(bytes);
    }

    int position() {
        return position;
    }

    void u8(int value) {
        if (bytes != null) {
            bytes[position] = (byte) value;
        }
        position++;
    }

    void u16(int value) {
        u8(value >>> 8);
        u8(value);
    }

    void u32(int value) {
        u16(value >>> 16);
        u16(value);
    }

    void bytes(ByteString value) {
        if (bytes != null) {
            value.copyTo(ByteBuffer.wrap(bytes, position, value.size()));
        }
        position += value.size();
    }

    void protobuf(MessageLite value) {
        int size = value.getSerializedSize();
        if (bytes != null) {
            try {
                value.writeTo(CodedOutputStream.newInstance(bytes, position, size));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        position += size;
    }

    /** Leaves room for a two-byte length, and returns the mark to give to {@link #endLength}. */
    int beginLength() {
        position += 2;
        return position;
    }

    void endLength(int mark) {
        int end = position;
        position = mark - 2;
        u16(end - mark);
        position = end;
    }
}
