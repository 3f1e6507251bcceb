package io.idra.protocol.pcep;

import java.util.ArrayList;
import java.util.List;

/**
 * The wavelength assignment object: RFC 8780, section 4.
 *
 * @param explicit labels are wanted in the route, and not as sets
 */
public record Wavelengths(boolean explicit, boolean firstFit, List<Limit> limits) {
    private static final int SELECTION = 8;
    private static final int RESTRICTION = 9;

    /** RFC 7689, section 4.2.2. */
    private static final int FIRST_FIT = 1;

    /**
     * The labels that some links may use.
     *
     * @param links none stands for all
     * @param range the two links are its ends
     */
    public record Limit(List<Place> links, boolean range, LabelSet labels) {}

    public static Wavelengths read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        boolean explicit = (in.u32() & 1) != 0;
        List<Tlv> tlvs = in.tlvs();
        List<Limit> limits = new ArrayList<>();
        for (Tlv tlv : tlvs) {
            Reader value = tlv.reader();
            while (tlv.type() == RESTRICTION && value.remaining() > 0) {
                limits.add(limit(value));
                Constraints.limit(limits.size(), EndPoints.MAX_LABEL_SETS, "wavelength restrictions");
            }
        }
        return new Wavelengths(explicit, (Tlv.word(tlvs, SELECTION) >>> 24 & 0x7f) == FIRST_FIT, limits);
    }

    private static Limit limit(Reader in) throws PcepException {
        try {
            int action = in.u8();
            int count = in.u8();
            in.u16();
            PcepException.require(action <= 1, "a restriction has no action " + action);
            PcepException.require(action == 0 || count == 2, "a range of links has two ends");
            List<Place> links = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                links.add(link(in));
            }
            return new Limit(links, action == 1, LabelSet.readField(in));
        } catch (PcepException e) {
            throw new PcepException(ErrorCode.BAD_WAVELENGTH_RESTRICTION, String.valueOf(e.getMessage()));
        }
    }

    static Place link(Reader in) throws PcepException {
        int type = in.u32() >>> 24;
        PcepException.require(type >= 1 && type <= 3, "a link identifier has no type " + type);
        return type == 3 ? Place.unnumbered(in) : Place.of(in.address(type == 1 ? 4 : 16));
    }

    static Body writeLink(Place link, Body body) {
        int type = link.interfaceId().isPresent() ? 3 : link.address().ipv6() ? 2 : 1;
        return link.writeTo(body.u32(type << 24));
    }

    public PcepObject toObject() {
        List<Tlv> tlvs = new ArrayList<>();
        if (explicit) {
            tlvs.add(Tlv.of(SELECTION, firstFit ? FIRST_FIT << 24 : 0));
        }
        for (Limit limit : limits) {
            Body body = new Body()
                    .u8(limit.range() ? 1 : 0)
                    .u8(limit.links().size())
                    .u16(0);
            limit.links().forEach(link -> writeLink(link, body));
            limit.labels().writeField(body);
            tlvs.add(body.toTlv(RESTRICTION));
        }
        return new Body().u32(explicit ? 1 : 0).tlvs(tlvs).toObject(ObjectClass.WAVELENGTH_ASSIGNMENT, 1);
    }
}
