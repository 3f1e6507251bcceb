package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import java.util.List;
import java.util.Optional;

/** RFC 8231, section 7.3, and RFC 8281, section 5.3.1. */
public record Lsp(int id, int flags, List<Tlv> tlvs) {
    public static final int MAX_ID = 0xffffe;

    public static final int DELEGATED = 0x01;
    public static final int SYNCHRONISING = 0x02;
    public static final int REMOVED = 0x04;
    public static final int WANTED_UP = 0x08;
    public static final int INITIATED = 0x80;

    /** The operational states, in place among the flags. */
    public static final int STATE = 0x70;

    public static final int DOWN = 0x00;
    public static final int ACTIVE = 0x20;
    public static final int GOING_DOWN = 0x30;
    public static final int GOING_UP = 0x40;

    private static final int NAME = 17;
    private static final int IPV4_IDENTIFIERS = 18;
    private static final int ERROR_CODE = 20;

    /** Section 7.3.3. */
    public static final Tlv UNACCEPTABLE_PARAMETERS = Tlv.of(ERROR_CODE, 4);

    public static final Tlv SIGNALLING_ERROR = Tlv.of(ERROR_CODE, 8);

    public static Lsp read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        int word = in.u32();
        return new Lsp(word >>> 12, word & 0xfff, in.tlvs());
    }

    public static Tlv name(String name) {
        return new Tlv(NAME, ByteString.copyFromUtf8(name));
    }

    /** The tunnel ids have 16 and 32 bits, so only the extended one holds the whole id. */
    public static Tlv identifiers(int sender, int endpoint, int id) {
        return new Body()
                .u32(sender)
                .u16(id == 0 ? 0 : 1)
                .u16(id)
                .u32(id)
                .u32(endpoint)
                .toTlv(IPV4_IDENTIFIERS);
    }

    public Optional<String> name() {
        return Tlv.first(tlvs, NAME).map(tlv -> tlv.value().toStringUtf8());
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    public PcepObject toObject() {
        return new Body().u32(id << 12 | flags).tlvs(tlvs).toObject(ObjectClass.LSP, 1);
    }
}
