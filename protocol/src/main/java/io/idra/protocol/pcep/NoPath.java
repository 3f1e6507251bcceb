package io.idra.protocol.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * RFC 5440, section 7.5.
 *
 * @param constraints the objects that follow are the constraints that could not be met
 */
public record NoPath(Set<Why> why, boolean constraints, Optional<String> reason) {
    private static final int VECTOR = 1;
    private static final int C_FLAG = 0x80_0000;

    /** The bits of the NO-PATH-VECTOR, numbered from the top: RFC 5440, RFC 8779 and RFC 8780. */
    public enum Why {
        PCE_UNAVAILABLE(31),
        UNKNOWN_DESTINATION(30),
        UNKNOWN_SOURCE(29),
        NO_ROUTE_MEETS_THE_OPTICAL_CONSTRAINTS(23),
        NO_RESOURCE(17),
        NO_ENDPOINT_LABEL(15),
        NO_ENDPOINT_LABEL_IN_RANGE(14),
        NO_LABEL_IN_RANGE(13);

        private final int mask;

        Why(int bit) {
            this.mask = 1 << (31 - bit);
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    public static NoPath read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        boolean constraints = (in.u32() & C_FLAG) != 0;
        List<Tlv> tlvs = in.tlvs();
        int vector = Tlv.word(tlvs, VECTOR);
        return new NoPath(
                Stream.of(Why.values())
                        .filter(each -> (vector & each.mask) != 0)
                        .collect(Collectors.toCollection(TreeSet::new)),
                constraints,
                Tlv.reasonIn(tlvs));
    }

    public PcepObject toObject() {
        List<Tlv> tlvs = new ArrayList<>();
        if (!why.isEmpty()) {
            tlvs.add(Tlv.of(VECTOR, why.stream().mapToInt(each -> each.mask).sum()));
        }
        reason.map(Tlv::reason).ifPresent(tlvs::add);
        return new Body().u32(constraints ? C_FLAG : 0).tlvs(tlvs).toObject(ObjectClass.NO_PATH, 1);
    }
}
