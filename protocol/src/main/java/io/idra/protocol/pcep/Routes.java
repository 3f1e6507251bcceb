package io.idra.protocol.pcep;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes the objects that are lists of subobjects: ERO, RRO, IRO and XRO. */
public final class Routes {
    /** In one object that we read. */
    public static final int MAX_SUBOBJECTS = 1024;

    private static final int IPV4 = 1;
    private static final int IPV6 = 2;
    private static final int LABEL = 3;
    private static final int UNNUMBERED = 4;
    private static final int WIDE_AS = 5;
    private static final int CONSTRAINING_LABEL = 10;
    private static final int AS = 32;
    private static final int SRLG = 34;
    private static final int HOP_ATTRIBUTES = 35;
    private static final int WAVELENGTH_ALLOCATION = 10;
    private static final int GENERALISED_LABEL = 2;
    private static final int TOP_BIT = 0x80;

    private Routes() {}

    public static List<Subobject> read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        if (object.kind() == ObjectClass.XRO) {
            in.u32();
        }
        List<Subobject> all = new ArrayList<>();
        while (in.remaining() > 0) {
            int first = in.u8();
            int length = in.u8();
            PcepException.require(length % 4 == 0, "a subobject's length is " + length);
            all.add(subobject((first & TOP_BIT) != 0, first & ~TOP_BIT, in.inner(length - 2)));
            Constraints.limit(all.size(), MAX_SUBOBJECTS, "subobjects");
        }
        return all;
    }

    private static Subobject subobject(boolean loose, int type, Reader in) throws PcepException {
        switch (type) {
            case IPV4, IPV6 -> {
                Prefix address = in.address(type == IPV4 ? 4 : 16);
                int length = in.u8();
                PcepException.require(length <= address.length(), "a prefix is longer than its address");
                return new Subobject.At(loose, Place.of(address.truncate(length)), in.u8());
            }
            case UNNUMBERED -> {
                int attribute = in.u16() & 255;
                return new Subobject.At(loose, Place.unnumbered(in), attribute);
            }
            case LABEL, CONSTRAINING_LABEL -> {
                boolean upstream = (in.u16() & 0x8000) != 0;
                return new Subobject.Label(loose, upstream, new Lambda(in.u32()));
            }
            case AS, WIDE_AS -> {
                // Some clients give the older type the newer one's length.
                int first = in.u16();
                return new Subobject.As(
                        loose, type == AS && in.remaining() == 0 ? first : Integer.toUnsignedLong(in.u32()));
            }
            case SRLG -> {
                return new Subobject.Risk(loose, in.u32());
            }
            case HOP_ATTRIBUTES -> {
                in.u16();
                if (in.remaining() == 0 || in.u16() != WAVELENGTH_ALLOCATION) {
                    return new Subobject.Unknown(loose, type);
                }
                in.take(6);
                return new Subobject.Allocation(Wavelengths.link(in), LabelSet.readField(in));
            }
            default -> {
                return new Subobject.Unknown(loose, type);
            }
        }
    }

    public static PcepObject write(ObjectClass kind, List<Subobject> subobjects) {
        Body out = kind == ObjectClass.XRO ? new Body().u32(0) : new Body();
        for (Subobject subobject : subobjects) {
            Body body = new Body();
            int type = write(subobject, kind, body);
            ByteString bytes = body.done();
            out.u8(type | (subobject.loose() ? TOP_BIT : 0))
                    .u8(bytes.size() + 2)
                    .bytes(bytes);
        }
        return out.toObject(kind, 1);
    }

    /** Returns the type. */
    private static int write(Subobject subobject, ObjectClass kind, Body body) {
        if (subobject instanceof Subobject.At at) {
            Place place = at.place();
            if (place.interfaceId().isPresent()) {
                place.writeTo(body.u16(at.attribute()));
                return UNNUMBERED;
            }
            place.writeTo(body).u8(place.address().length()).u8(at.attribute());
            return place.address().ipv6() ? IPV6 : IPV4;
        } else if (subobject instanceof Subobject.As as) {
            if (as.asn() <= 0xffff) {
                body.u16((int) as.asn());
                return AS;
            }
            body.u16(0).u32((int) as.asn());
            return WIDE_AS;
        } else if (subobject instanceof Subobject.Risk risk) {
            body.u32(risk.id()).u16(Subobject.SRLG);
            return SRLG;
        } else if (subobject instanceof Subobject.Label label) {
            body.u8(label.upstream() ? TOP_BIT : 0)
                    .u8(GENERALISED_LABEL)
                    .u32(label.lambda().bits());
            return kind == ObjectClass.XRO || kind == ObjectClass.IRO ? CONSTRAINING_LABEL : LABEL;
        } else if (subobject instanceof Subobject.Allocation allocation) {
            Body value = Wavelengths.writeLink(allocation.link(), new Body().u32(0));
            allocation.labels().writeField(value);
            ByteString bytes = value.done();
            // An attribute's length counts its own header (RFC 5420), unlike that of a PCEP TLV.
            body.u16(0).u16(WAVELENGTH_ALLOCATION).u16(bytes.size() + 4).bytes(bytes);
            return HOP_ATTRIBUTES;
        }
        throw new IllegalArgumentException("cannot write " + subobject);
    }
}
