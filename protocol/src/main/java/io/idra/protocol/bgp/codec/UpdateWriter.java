package io.idra.protocol.bgp.codec;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Attributes.Other;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.AttributeType.Flags;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the body of an UPDATE. The multiprotocol attributes go first (RFC 7606, section 5.1) and the rest in the order
 * of their codes. The former always take a two-byte length, so that each NLRI adds exactly its own size.
 */
final class UpdateWriter {
    private final Output out;
    private final Dialect dialect;
    private final List<Other> others;
    private int othersWritten;

    private UpdateWriter(Output out, Dialect dialect, List<Other> others) {
        this.out = out;
        this.dialect = dialect;
        this.others = others;
    }

    static void write(Output out, Update update, Dialect dialect) {
        Attributes attributes = update.attributes();
        new UpdateWriter(out, dialect, dialect.fourOctetAs() ? attributes.others() : forTwoOctets(attributes))
                .write(update);
    }

    static boolean isNextHopLength(Family family, int length) {
        return family == Family.IPV6_UNICAST ? length == 16 || length == 32 : length == 4;
    }

    private void write(Update update) {
        int mark = out.beginLength();
        writeClassic(update.withdrawn());
        out.endLength(mark);

        mark = out.beginLength();
        Family reach = multiprotocolFamily(update.announced());
        if (reach != null) {
            writeMultiprotocol(reach, update.announced(), update.attributes().multiprotocolNextHop());
        }
        Family unreach = update.endOfRib() != null ? update.endOfRib() : multiprotocolFamily(update.withdrawn());
        if (unreach != null && unreach != Family.IPV4_UNICAST) {
            writeMultiprotocol(unreach, update.withdrawn(), null);
        }
        if (!update.announced().isEmpty()) {
            writeAttributes(update.attributes(), update.announced());
        }
        out.endLength(mark);
        writeClassic(update.announced());
    }

    private void writeClassic(Nlri nlri) {
        if (!nlri.ipv4().isEmpty()) {
            requireAgreed(Family.IPV4_UNICAST);
            NlriCodec.write(out, nlri, Family.IPV4_UNICAST);
        }
    }

    private static @Nullable Family multiprotocolFamily(Nlri nlri) {
        if (nlri.ipv6().isEmpty()) {
            return nlri.hasOptical() ? Family.OPTICAL : null;
        }
        if (nlri.hasOptical()) {
            throw new IllegalArgumentException("IPv6 unicast and the optical family need an UPDATE each");
        }
        return Family.IPV6_UNICAST;
    }

    private void writeMultiprotocol(Family family, Nlri nlri, @Nullable ByteString nextHop) {
        requireAgreed(family);
        AttributeType type = nextHop == null ? AttributeType.MP_UNREACH_NLRI : AttributeType.MP_REACH_NLRI;
        out.u8(type.flags | Flags.EXTENDED_LENGTH);
        out.u8(type.code);
        int mark = out.beginLength();
        out.u16(family.afi());
        out.u8(family.safi());
        if (nextHop != null) {
            out.u8(nextHop.size());
            writeNextHop(family, nextHop);
            out.u8(0);
        }
        NlriCodec.write(out, nlri, family);
        out.endLength(mark);
    }

    private void requireAgreed(Family family) {
        if (!dialect.families().contains(family)) {
            throw new IllegalArgumentException("the peer has not agreed to the family " + family);
        }
    }

    private void writeNextHop(Family family, ByteString nextHop) {
        if (!isNextHopLength(family, nextHop.size())) {
            throw new IllegalArgumentException("a next hop of " + nextHop.size() + " bytes does not suit " + family);
        }
        out.bytes(nextHop);
    }

    private void writeAttributes(Attributes attributes, Nlri announced) {
        begin(AttributeType.ORIGIN, 1);
        out.u8(attributes.origin().ordinal());
        AsPath path = attributes.asPath();
        begin(AttributeType.AS_PATH, AsPathCodec.size(path, dialect.fourOctetAs()));
        AsPathCodec.write(out, path, dialect.fourOctetAs());
        if (!announced.ipv4().isEmpty()) {
            begin(AttributeType.NEXT_HOP, 4);
            writeNextHop(Family.IPV4_UNICAST, attributes.nextHop());
        }
        attributes.med().ifPresent(med -> writeNumber(AttributeType.MULTI_EXIT_DISC, med));
        if (dialect.internal()) {
            attributes.localPreference().ifPresent(preference -> writeNumber(AttributeType.LOCAL_PREF, preference));
        }
        if (!attributes.communities().isEmpty()) {
            begin(AttributeType.COMMUNITIES, 4 * attributes.communities().size());
            attributes.communities().forEach(out::u32);
        }
        if (!dialect.fourOctetAs() && path.asns().stream().anyMatch(asn -> AsPathCodec.twoOctet(asn) != asn.bits())) {
            begin(AttributeType.AS4_PATH, AsPathCodec.size(path, true));
            AsPathCodec.write(out, path, true);
        }
        if (attributes.onlyToCustomer() != null) {
            writeNumber(
                    AttributeType.ONLY_TO_CUSTOMER, attributes.onlyToCustomer().value());
        }
        writeOthersBelow(AttributeType.OPTICAL.code);
        Wire.OpticalAttribute optical = attributes.optical();
        if (optical != null && announced.hasOptical()) {
            begin(AttributeType.OPTICAL, 4 + optical.getSerializedSize());
            out.u32(Input.MAGIC);
            out.protobuf(optical);
        }
    }

    private void writeNumber(AttributeType type, long value) {
        begin(type, 4);
        out.u32((int) value);
    }

    private void begin(AttributeType type, int length) {
        writeOthersBelow(type.code);
        writeHeader(type.flags, type.code, length);
    }

    private void writeOthersBelow(int code) {
        while (othersWritten < others.size() && others.get(othersWritten).type() < code) {
            Other other = others.get(othersWritten++);
            writeHeader(other.flags(), other.type(), other.value().size());
            out.bytes(other.value());
        }
    }

    private void writeHeader(int flags, int code, int length) {
        out.u8(length > 255 ? flags | Flags.EXTENDED_LENGTH : flags);
        out.u8(code);
        if (length > 255) {
            out.u16(length);
        } else {
            out.u8(length);
        }
    }

    /** RFC 6793, section 4.2.2: the aggregator's AS shrinks, and a large one moves to AS4_AGGREGATOR. */
    private static List<Other> forTwoOctets(Attributes attributes) {
        List<Other> others = new ArrayList<>();
        for (Other other : attributes.others()) {
            if (other.type() != AttributeType.AGGREGATOR.code || other.value().size() != 8) {
                others.add(other);
                continue;
            }
            ByteBuffer value = other.value().asReadOnlyByteBuffer();
            Asn asn = Asn.ofBits(value.getInt());
            ByteBuffer narrow = ByteBuffer.allocate(6)
                    .putShort((short) AsPathCodec.twoOctet(asn))
                    .put(value);
            others.add(new Other(other.flags(), other.type(), ByteString.copyFrom(narrow.flip())));
            if (AsPathCodec.twoOctet(asn) != asn.bits()) {
                others.add(new Other(other.flags(), AttributeType.AS4_AGGREGATOR.code, other.value()));
            }
        }
        others.sort(Comparator.comparingInt(Other::type));
        return others;
    }
}
