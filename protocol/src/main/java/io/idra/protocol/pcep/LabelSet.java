package io.idra.protocol.pcep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Labels to use or not to use, in the form of RFC 8779 (section 2.5.2.5) or of RFC 7579 (section 2.6).
 *
 * @param range the two labels are its ends, and a label of zero is no end
 * @param flags RFC 8779's
 */
public record LabelSet(boolean exclusive, boolean range, int flags, List<Lambda> labels) {
    /** Preferred, and not demanded. */
    public static final int SUGGESTED = 1 << 16;

    /** What a path that is being reoptimised has now. */
    public static final int OLD = 1 << 15;

    static final int TLV = 43;

    private static final int UPSTREAM = 1 << 14;
    private static final int GENERALISED_LABEL = 2;
    private static final int BITMAP = 4;

    public static LabelSet of(List<Lambda> labels) {
        return new LabelSet(false, false, 0, labels);
    }

    static LabelSet readTlv(Reader in) throws PcepException {
        int word = in.u32();
        LabelSet set = listed(word >>> 24, word & (SUGGESTED | OLD | UPSTREAM), in);
        if (set.has(OLD) && set.has(SUGGESTED)) {
            throw new PcepException(ErrorCode.OLD_LABEL_IS_LOOSE);
        }
        if (set.has(OLD) && (set.exclusive || set.range || set.labels.size() != 1)) {
            throw new PcepException(ErrorCode.OLD_LABEL_IS_NOT_ONE);
        }
        return set;
    }

    static LabelSet readField(Reader outer) throws PcepException {
        int word = outer.u32();
        int action = word >>> 28;
        Reader in = outer.inner((word & 0xffff) - 4);
        if (action != BITMAP) {
            return listed(action, 0, in);
        }
        Lambda base = new Lambda(in.u32());
        List<Lambda> labels = new ArrayList<>();
        int bits = 0;
        for (int i = 0; i < (word >>> 16 & 0xfff); i++) {
            bits = i % 8 == 0 ? in.u8() : bits << 1;
            if ((bits & 0x80) != 0) {
                labels.add(base.plus(i));
            }
        }
        return of(labels);
    }

    private static LabelSet listed(int action, int flags, Reader in) throws PcepException {
        PcepException.require(action < BITMAP, "a label set has no action " + action);
        List<Lambda> labels = new ArrayList<>();
        while (in.remaining() > 0) {
            labels.add(new Lambda(in.u32()));
        }
        boolean range = action >= 2;
        PcepException.require(!range || labels.size() == 2, "a range of labels has two ends");
        return new LabelSet(action % 2 == 1, range, flags, labels);
    }

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** The frequencies that some sets leave: those in an inclusive one, if there is any, and in no exclusive one. */
    public static Set<Long> allowed(List<LabelSet> sets, NavigableSet<Long> frequenciesMhz) {
        Set<Long> allowed = new HashSet<>(sets.stream().allMatch(LabelSet::exclusive) ? frequenciesMhz : Set.of());
        sets.stream().filter(set -> !set.exclusive).forEach(set -> allowed.addAll(set.among(frequenciesMhz)));
        sets.stream().filter(set -> set.exclusive).forEach(set -> allowed.removeAll(set.among(frequenciesMhz)));
        return allowed;
    }

    private Set<Long> among(NavigableSet<Long> frequenciesMhz) {
        if (!range) {
            return labels.stream()
                    .map(Lambda::frequencyMhz)
                    .filter(frequenciesMhz::contains)
                    .collect(Collectors.toSet());
        }
        if (labels.stream().anyMatch(end -> end.bits() != 0 && end.spacingMhz() == 0)) {
            return Set.of();
        }
        long first = labels.get(0).frequencyMhz();
        long last = labels.get(1).bits() == 0 ? Long.MAX_VALUE : labels.get(1).frequencyMhz();
        return frequenciesMhz.subSet(Math.min(first, last), true, Math.max(first, last), true);
    }

    private int action() {
        return (range ? 2 : 0) + (exclusive ? 1 : 0);
    }

    Tlv toTlv() {
        Body body = new Body().u32(action() << 24 | flags | GENERALISED_LABEL);
        labels.forEach(label -> body.u32(label.bits()));
        return body.toTlv(TLV);
    }

    void writeField(Body body) {
        body.u16(action() << 12 | labels.size()).u16(4 + 4 * labels.size());
        labels.forEach(label -> body.u32(label.bits()));
    }
}
