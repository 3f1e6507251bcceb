package io.idra.protocol.pcep;

/** A stateful request's parameters: RFC 8231, section 7.2, and RFC 8281, section 5.2. */
public record Srp(boolean remove, int id, int setUpType) {
    public static Srp read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        return new Srp((in.u32() & 1) != 0, in.u32(), Tlv.word(in.tlvs(), Rp.SET_UP_TYPE) & 255);
    }

    public PcepObject toObject() {
        return new Body()
                .u32(remove ? 1 : 0)
                .u32(id)
                .tlvs(Rp.setUpTlv(setUpType))
                .toObject(ObjectClass.SRP, 1);
    }
}
