package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import java.util.ArrayList;
import java.util.List;

/** Reads fields, and turns running off the end into an error for the peer. */
final class Reader {
    private final ByteString bytes;
    private final String what;
    private int position;

    Reader(ByteString bytes, String what) {
        this.bytes = bytes;
        this.what = what;
    }

    int remaining() {
        return bytes.size() - position;
    }

    private void need(int length) throws PcepException {
        if (length < 0 || length > remaining()) {
            throw new PcepException(ErrorCode.MALFORMED_OBJECT, "a length in " + what + " is wrong");
        }
    }

    int u8() throws PcepException {
        need(1);
        return Byte.toUnsignedInt(bytes.byteAt(position++));
    }

    int u16() throws PcepException {
        return u8() << 8 | u8();
    }

    int u32() throws PcepException {
        return u16() << 16 | u16();
    }

    ByteString take(int length) throws PcepException {
        need(length);
        position += length;
        return bytes.substring(position - length, position);
    }

    Reader inner(int length) throws PcepException {
        return new Reader(take(length), what);
    }

    Prefix address(int length) throws PcepException {
        return Prefix.of(take(length).toByteArray(), length * 8);
    }

    /** All that is left. */
    List<Tlv> tlvs() throws PcepException {
        List<Tlv> tlvs = new ArrayList<>();
        while (remaining() > 0) {
            int type = u16();
            int length = u16();
            tlvs.add(new Tlv(type, take(length)));
            take(Math.min(remaining(), -length & 3));
        }
        return tlvs;
    }
}
