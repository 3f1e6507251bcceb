package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Attributes.Origin;
import io.idra.protocol.bgp.Attributes.Other;
import io.idra.protocol.bgp.codec.AttributeType.Flags;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one UPDATE's attributes, apart from the two that carry NLRI. */
final class AttributeReader {
    private final Dialect dialect;
    private final Attributes.Builder attributes = Attributes.builder();
    private final List<Other> others = new ArrayList<>();
    private AsPath path = AsPath.EMPTY;
    private @Nullable AsPath as4Path;
    private @Nullable ByteBuffer aggregator;
    private @Nullable ByteBuffer as4Aggregator;

    AttributeReader(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Whether the attribute has no meaning from this peer, and is dropped unchecked. */
    boolean ignores(AttributeType type, ByteBuffer value) {
        return switch (type) {
            case LOCAL_PREF, ORIGINATOR_ID, CLUSTER_LIST -> !dialect.internal();
            case AS4_PATH, AS4_AGGREGATOR -> dialect.fourOctetAs();
            case OPTICAL -> !dialect.optical() || !Input.startsWithMagic(value);
            default -> false;
        };
    }

    /** Takes a value whose flags and length have been checked; false if it is malformed all the same. */
    boolean read(AttributeType type, int flags, ByteBuffer value) {
        switch (type) {
            case ORIGIN -> {
                int origin = u8(value);
                if (origin > Origin.INCOMPLETE.ordinal()) {
                    return false;
                }
                attributes.origin(Origin.values()[origin]);
            }
            case AS_PATH -> {
                AsPath read = AsPathCodec.read(value, dialect.fourOctetAs(), false);
                if (read == null) {
                    return false;
                }
                path = read;
            }
            case OPTICAL -> {
                try {
                    attributes.optical(Wire.OpticalAttribute.parseFrom(value.position(4)));
                } catch (InvalidProtocolBufferException e) {
                    return false;
                }
            }
            case NEXT_HOP -> attributes.nextHop(ByteString.copyFrom(value));
            case MULTI_EXIT_DISC -> attributes.med(unsigned(value));
            case LOCAL_PREF -> attributes.localPreference(unsigned(value));
            case COMMUNITIES -> attributes.communities(communities(value));
            case ONLY_TO_CUSTOMER -> attributes.onlyToCustomer(Asn.ofBits(value.getInt()));
            case AS4_PATH -> as4Path = AsPathCodec.read(value, true, true);
            case AGGREGATOR -> aggregator = aggregator(value, dialect.fourOctetAs());
            case AS4_AGGREGATOR -> as4Aggregator = aggregator(value, true);
            case ORIGINATOR_ID, CLUSTER_LIST ->
                others.add(new Other(type.flags, type.code, ByteString.copyFrom(value)));
            default -> keepIfTransitive(flags, type.code, value);
        }
        return true;
    }

    void keepIfTransitive(int flags, int code, ByteBuffer value) {
        if ((flags & Flags.TRANSITIVE) != 0) {
            int kept = (flags & Flags.OPTIONAL) == 0
                    ? Flags.WELL_KNOWN
                    : flags & (Flags.OPTIONAL_TRANSITIVE | Flags.PARTIAL);
            others.add(new Other(kept, code, ByteString.copyFrom(value)));
        }
    }

    private static OptionalLong unsigned(ByteBuffer value) {
        return OptionalLong.of(Integer.toUnsignedLong(value.getInt()));
    }

    private static List<Integer> communities(ByteBuffer value) {
        List<Integer> communities = new ArrayList<>(value.remaining() / 4);
        while (value.hasRemaining()) {
            communities.add(value.getInt());
        }
        return communities;
    }

    /** In its four-octet form, or null if it is malformed. */
    private static @Nullable ByteBuffer aggregator(ByteBuffer value, boolean fourOctet) {
        if (value.remaining() != (fourOctet ? 8 : 6)) {
            return null;
        }
        int asn = fourOctet ? value.getInt() : u16(value);
        return asn == 0 ? null : ByteBuffer.allocate(8).putInt(asn).put(value).flip();
    }

    /** What was read, with the four-octet numbers put back (RFC 6793, section 4.2.3). */
    Attributes.Builder finish() {
        if (aggregator != null && as4Aggregator != null) {
            if (aggregator.getInt(0) == AsPathCodec.AS_TRANS) {
                aggregator = as4Aggregator;
            } else {
                as4Path = null;
            }
        }
        if (aggregator != null) {
            keepIfTransitive(AttributeType.AGGREGATOR.flags, AttributeType.AGGREGATOR.code, aggregator);
        }
        others.sort(Comparator.comparingInt(Other::type));
        return attributes
                .asPath(as4Path == null ? path : AsPathCodec.merge(path, as4Path))
                .others(others);
    }
}
