package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.AsPath.Segment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** AS_PATH and AS4_PATH (RFC 6793). */
final class AsPathCodec {
    /** Stands in for an AS number that two octets cannot hold. */
    static final int AS_TRANS = 23456;

    private static final int SET = 1;
    private static final int SEQUENCE = 2;
    private static final int CONFED_SEQUENCE = 3;
    private static final int CONFED_SET = 4;

    private AsPathCodec() {}

    static int twoOctet(Asn asn) {
        return asn.value() > 0xffff ? AS_TRANS : asn.bits();
    }

    /**
     * Null if it is malformed (RFC 7606, section 7.2, and RFC 7607).
     *
     * @param skipConfederation drop such segments, as in an AS4_PATH; elsewhere they are an error, as we are in none
     */
    static @Nullable AsPath read(ByteBuffer in, boolean fourOctet, boolean skipConfederation) {
        List<Segment> segments = new ArrayList<>(1);
        while (in.hasRemaining()) {
            if (in.remaining() < 2) {
                return null;
            }
            int type = u8(in);
            Asn[] asns = new Asn[u8(in)];
            if (asns.length == 0 || asns.length * (fourOctet ? 4 : 2) > in.remaining()) {
                return null;
            }
            for (int i = 0; i < asns.length; i++) {
                asns[i] = Asn.ofBits(fourOctet ? in.getInt() : u16(in));
                if (asns[i].value() == 0) {
                    return null;
                }
            }
            if (type == SET || type == SEQUENCE) {
                segments.add(new Segment(type == SET, List.of(asns)));
            } else if (!skipConfederation || (type != CONFED_SEQUENCE && type != CONFED_SET)) {
                return null;
            }
        }
        return new AsPath(segments);
    }

    /** RFC 6793, section 4.2.3: what two-octet speakers have prepended since, then the AS4_PATH. */
    static AsPath merge(AsPath path, AsPath as4Path) {
        int missing = path.length() - as4Path.length();
        if (missing < 0) {
            return path;
        }
        List<Segment> head = new ArrayList<>();
        for (int i = 0; missing > 0; i++) {
            Segment segment = path.segments().get(i);
            head.add(
                    segment.length() <= missing
                            ? segment
                            : new Segment(false, segment.asns().subList(0, missing)));
            missing -= segment.length();
        }
        head.addAll(as4Path.segments());
        AsPath merged = new AsPath(head);
        return head.stream().anyMatch(Segment::set) ? merged : AsPath.of(merged.asns());
    }

    static int size(AsPath path, boolean fourOctet) {
        int size = 0;
        for (Segment segment : path.segments()) {
            size += 2 + segment.asns().size() * (fourOctet ? 4 : 2);
        }
        return size;
    }

    static void write(Output out, AsPath path, boolean fourOctet) {
        for (Segment segment : path.segments()) {
            out.u8(segment.set() ? SET : SEQUENCE);
            out.u8(segment.asns().size());
            for (Asn asn : segment.asns()) {
                if (fourOctet) {
                    out.u32(asn.bits());
                } else {
                    out.u16(twoOctet(asn));
                }
            }
        }
    }
}
