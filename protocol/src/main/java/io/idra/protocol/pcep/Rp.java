package io.idra.protocol.pcep;

import java.util.List;

/** A request's parameters: RFC 5440, section 7.4. */
public record Rp(int flags, int id, int setUpType) {
    public static final int REOPTIMISATION = 0x08;
    public static final int BIDIRECTIONAL = 0x10;
    public static final int LOOSE = 0x20;

    /** RFC 8779, section 2.2: two bits that say how much a route spells out. */
    public static final int GRANULARITY = 3 << 15;

    public static final int NODES = 1 << 15;
    public static final int LINKS = 2 << 15;

    static final int SET_UP_TYPE = 28;

    public static Rp read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        return new Rp(in.u32(), in.u32(), Tlv.word(in.tlvs(), SET_UP_TYPE) & 255);
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Without the P flag, which requests and replies need and other messages forbid. */
    public PcepObject toObject() {
        return new Body().u32(flags).u32(id).tlvs(setUpTlv(setUpType)).toObject(ObjectClass.RP, 1);
    }

    static List<Tlv> setUpTlv(int type) {
        return type == Open.SIGNALLED ? List.of() : List.of(Tlv.of(SET_UP_TYPE, type));
    }
}
