package io.idra.protocol.bgp;

import io.idra.protocol.address.Asn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An AS path, nearest AS first. */
public record AsPath(List<Segment> segments) {
    public static final AsPath EMPTY = new AsPath(List.of());

    public AsPath {
        segments = List.copyOf(segments);
    }

    /** An AS_SEQUENCE, or an AS_SET. */
    public record Segment(boolean set, List<Asn> asns) {
        public static final int MAX_ASNS = 255;

        public Segment {
            if (asns.isEmpty() || asns.size() > MAX_ASNS) {
                throw new IllegalArgumentException("a path segment has 1 to " + MAX_ASNS + " AS numbers");
            }
            asns = List.copyOf(asns);
        }

        /** A set counts as one (RFC 4271, section 9.1.2.2). */
        public int length() {
            return set ? 1 : asns.size();
        }
    }

    /** A plain sequence. */
    public static AsPath of(List<Asn> asns) {
        List<Segment> segments = new ArrayList<>(1);
        for (int from = 0; from < asns.size(); from += Segment.MAX_ASNS) {
            segments.add(new Segment(false, asns.subList(from, Math.min(asns.size(), from + Segment.MAX_ASNS))));
        }
        return new AsPath(segments);
    }

    public int length() {
        int length = 0;
        for (Segment segment : segments) {
            length += segment.length();
        }
        return length;
    }

    public boolean contains(Asn asn) {
        for (Segment segment : segments) {
            if (segment.asns().contains(asn)) {
                return true;
            }
        }
        return false;
    }

    /** The neighbouring AS; null if the path is empty or starts with a set. */
    public @Nullable Asn first() {
        return segments.isEmpty() || segments.get(0).set()
                ? null
                : segments.get(0).asns().get(0);
    }

    /** RFC 4271, section 5.1.2. */
    public AsPath prepend(Asn asn) {
        List<Segment> longer = new ArrayList<>(segments);
        List<Asn> head = new ArrayList<>(List.of(asn));
        if (first() != null && segments.get(0).length() < Segment.MAX_ASNS) {
            head.addAll(longer.remove(0).asns());
        }
        longer.add(0, new Segment(false, head));
        return new AsPath(longer);
    }

    /** Every AS in order, the members of sets included. */
    public List<Asn> asns() {
        return segments.size() == 1
                ? segments.get(0).asns()
                : segments.stream().flatMap(segment -> segment.asns().stream()).toList();
    }

    @Override
    public String toString() {
        return segments.stream()
                .map(segment -> {
                    String asns = segment.asns().stream().map(Asn::toString).collect(Collectors.joining(" "));
                    return segment.set() ? "{" + asns + "}" : asns;
                })
                .collect(Collectors.joining(" "));
    }
}
