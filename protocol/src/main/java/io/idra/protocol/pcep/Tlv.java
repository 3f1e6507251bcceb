package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;

/** RFC 5440, section 7.1. */
public record Tlv(int type, ByteString value) {
    /** From the range that RFC 8356 sets aside for experiments. Others may use it too, so ours start with a mark. */
    private static final int REASON = 65520;

    private static final ByteString MARK = ByteString.copyFromUtf8("IDRA");
    private static final int MAX_REASON_CHARS = 500;
    private static final int REQUEST_MISSING = 3;

    static Tlv of(int type, int value) {
        return new Body().u32(value).toTlv(type);
    }

    public static Tlv requestMissing(int id) {
        return of(REQUEST_MISSING, id);
    }

    /** Why something was refused, in words. An empty one in an OPEN asks for these. */
    public static Tlv reason(String text) {
        return new Tlv(
                REASON,
                MARK.concat(ByteString.copyFromUtf8(text.substring(0, Math.min(text.length(), MAX_REASON_CHARS)))));
    }

    static Optional<String> reasonIn(List<Tlv> tlvs) {
        return first(tlvs, REASON)
                .filter(tlv -> tlv.value.startsWith(MARK))
                .map(tlv -> tlv.value.substring(MARK.size()).toStringUtf8());
    }

    static Optional<Tlv> first(List<Tlv> tlvs, int type) {
        return tlvs.stream().filter(tlv -> tlv.type == type).findFirst();
    }

    /** The first word of the first of a type, or zero if there is none. */
    static int word(List<Tlv> tlvs, int type) throws PcepException {
        Optional<Tlv> found = first(tlvs, type);
        return found.isEmpty() ? 0 : found.get().reader().u32();
    }

    Reader reader() {
        return new Reader(value, "TLV " + type);
    }
}
