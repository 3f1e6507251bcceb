package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Writes fields. */
final class Body {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Body u8(int value) {
        out.write(value);
        return this;
    }

    Body u16(int value) {
        return u8(value >>> 8).u8(value);
    }

    Body u32(int value) {
        return u16(value >>> 16).u16(value);
    }

    Body bytes(ByteString value) {
        out.writeBytes(value.toByteArray());
        return this;
    }

    Body address(Prefix address) {
        out.writeBytes(address.address());
        return this;
    }

    Body tlvs(List<Tlv> tlvs) {
        for (Tlv tlv : tlvs) {
            u16(tlv.type()).u16(tlv.value().size()).bytes(tlv.value());
            out.writeBytes(new byte[-tlv.value().size() & 3]);
        }
        return this;
    }

    ByteString done() {
        return ByteString.copyFrom(out.toByteArray());
    }

    PcepObject toObject(ObjectClass kind, int type) {
        return new PcepObject(kind.code, type, false, done());
    }

    Tlv toTlv(int type) {
        return new Tlv(type, done());
    }
}
