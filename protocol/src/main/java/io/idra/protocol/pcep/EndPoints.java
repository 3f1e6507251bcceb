package io.idra.protocol.pcep;

import io.idra.protocol.address.Prefix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * RFC 5440, section 7.6, and RFC 8779, section 2.5.
 *
 * @param generalised it has RFC 8779's form, which alone can hold interfaces, labels or two families
 */
public record EndPoints(End source, End destination, boolean generalised) {
    static final int MAX_LABEL_SETS = 64;

    private static final int GENERALISED = 5;
    private static final int IPV4 = 39;
    private static final int IPV6 = 40;
    private static final int UNNUMBERED = 41;
    private static final int LABEL_REQUEST = 42;

    /** RFC 3471: lambda encoding, switched as a lambda, with no payload named. */
    private static final int LAMBDA_REQUEST = 8 << 24 | 150 << 16;

    public record End(Place place, List<LabelSet> labels) {
        public static End at(Prefix address) {
            return new End(Place.of(address), List.of());
        }
    }

    public static EndPoints read(PcepObject object) throws PcepException {
        Reader in = object.reader();
        return switch (object.type()) {
            case 1, 2 -> {
                int length = object.type() == 1 ? 4 : 16;
                yield new EndPoints(End.at(in.address(length)), End.at(in.address(length)), false);
            }
            case GENERALISED -> readGeneralised(in);
            case 3, 4 -> throw new PcepException(ErrorCode.UNSUPPORTED_OBJECT_TYPE, "a lightpath has two ends");
            default -> throw new PcepException(ErrorCode.UNKNOWN_OBJECT_TYPE, "END_POINTS has no such type");
        };
    }

    private static EndPoints readGeneralised(Reader in) throws PcepException {
        if ((in.u32() & 255) != 0) {
            throw new PcepException(ErrorCode.UNSUPPORTED_ENDPOINT_TYPE, "a lightpath has two ends");
        }
        List<End> ends = new ArrayList<>();
        for (Tlv tlv : in.tlvs()) {
            Reader value = tlv.reader();
            switch (tlv.type()) {
                case IPV4 -> ends.add(new End(Place.of(value.address(4)), new ArrayList<>()));
                case IPV6 -> ends.add(new End(Place.of(value.address(16)), new ArrayList<>()));
                case UNNUMBERED -> ends.add(new End(Place.unnumbered(value), new ArrayList<>()));
                case LABEL_REQUEST -> {}
                case LabelSet.TLV -> {
                    PcepException.require(!ends.isEmpty(), "a label set comes before any end point");
                    List<LabelSet> sets = ends.get(ends.size() - 1).labels();
                    Constraints.limit(sets.size() + 1, MAX_LABEL_SETS, "label sets");
                    sets.add(LabelSet.readTlv(value));
                }
                default -> throw new PcepException(ErrorCode.UNSUPPORTED_ENDPOINT_TLV, "TLV " + tlv.type());
            }
        }
        PcepException.require(ends.size() == 2, "there are not two end points");
        return new EndPoints(ends.get(0), ends.get(1), true);
    }

    public Stream<LabelSet> labels() {
        return Stream.concat(source.labels().stream(), destination.labels().stream());
    }

    public PcepObject toObject() {
        if (!generalised) {
            return destination
                    .place()
                    .writeTo(source.place().writeTo(new Body()))
                    .toObject(ObjectClass.END_POINTS, source.place().address().ipv6() ? 2 : 1);
        }
        List<Tlv> tlvs = new ArrayList<>();
        for (End end : List.of(source, destination)) {
            Place place = end.place();
            int type = place.interfaceId().isPresent()
                    ? UNNUMBERED
                    : place.address().ipv6() ? IPV6 : IPV4;
            tlvs.add(place.writeTo(new Body()).toTlv(type));
            if (!end.labels().isEmpty()) {
                tlvs.add(Tlv.of(LABEL_REQUEST, LAMBDA_REQUEST));
            }
            end.labels().forEach(set -> tlvs.add(set.toTlv()));
        }
        return new Body().u32(0).tlvs(tlvs).toObject(ObjectClass.END_POINTS, GENERALISED);
    }
}
