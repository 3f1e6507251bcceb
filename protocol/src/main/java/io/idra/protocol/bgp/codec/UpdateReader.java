package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.take;
import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.AttributeType.Flags;
import io.idra.protocol.bgp.codec.AttributeType.Penalty;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the body of one UPDATE, and judges its errors by RFC 7606.
 *
 * <p>A bad attribute does not stop the reading: the NLRI may come after it, and must be found to be withdrawn. The
 * session is given up only when it is no longer certain which routes the message was about.
 */
final class UpdateReader {
    private static final int MAX_NLRI_LISTED = 16;

    private final Dialect dialect;
    private final ByteBuffer body;
    private final AttributeReader values;
    private final BitSet seen = new BitSet(256);
    private Nlri withdrawn = Nlri.NONE;
    private Nlri announced = Nlri.NONE;
    private ByteString multiprotocolNextHop = ByteString.EMPTY;
    private int attributeCount;

    /** The message has reachable NLRI, if only of a type or family that we skip. */
    private boolean reaches;

    private boolean classicNlri;
    private @Nullable Family emptyUnreach;
    private @Nullable MalformedMessageException fault;

    private UpdateReader(Dialect dialect, ByteBuffer body) {
        this.body = body;
        this.dialect = dialect;
        this.values = new AttributeReader(dialect);
    }

    static Update read(ByteBuffer in, Dialect dialect) throws MalformedMessageException {
        ByteBuffer body = in.slice();
        ByteBuffer withdrawn;
        ByteBuffer attributes;
        try {
            withdrawn = take(in, u16(in));
            attributes = take(in, u16(in));
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException(ErrorCode.MALFORMED_ATTRIBUTE_LIST, "its lengths exceed the message");
        }
        return new UpdateReader(dialect, body).read(withdrawn, attributes, in);
    }

    private Update read(ByteBuffer unreachable, ByteBuffer attributes, ByteBuffer reachable)
            throws MalformedMessageException {
        classicNlri = reachable.hasRemaining();
        reaches = classicNlri;
        boolean attributesOnly = !classicNlri && !unreachable.hasRemaining();
        if (attributesOnly && !attributes.hasRemaining()) {
            return Update.endOfRib(Family.IPV4_UNICAST);
        }
        withdrawn = classic(unreachable);
        announced = classic(reachable);
        while (attributes.hasRemaining()) {
            readAttribute(attributes);
        }
        if (!reaches) {
            // Section 5.2: with a bad attribute and no NLRI in sight, the NLRI may be what was misread.
            if (fault != null) {
                throw fault;
            }
            return attributesOnly && attributeCount == 1 && emptyUnreach != null
                    ? Update.endOfRib(emptyUnreach)
                    : Update.withdraw(withdrawn);
        }
        Update update = new Update(withdrawn, announced, finishAttributes(), null, null);
        return fault == null ? update : update.treatAsWithdraw(fault.why() + evidence());
    }

    /** Section 6: the operator is to be shown the NLRI and the message. An extended message is cut short. */
    private String evidence() {
        List<String> listed = Stream.concat(
                        Stream.of(announced.ipv4(), announced.ipv6(), announced.prefixes())
                                .flatMap(List::stream)
                                .map(Prefix::toString),
                        announced.routes().stream().map(route -> "path " + Integer.toUnsignedString(route.getPathId())))
                .limit(MAX_NLRI_LISTED + 1)
                .toList();
        byte[] shown = new byte[Math.min(body.limit(), Message.MAX_BYTES)];
        body.get(0, shown);
        return "; it announced " + listed.subList(0, Math.min(listed.size(), MAX_NLRI_LISTED))
                + (listed.size() > MAX_NLRI_LISTED ? " and more" : "")
                + ", and its body was " + HexFormat.of().formatHex(shown) + (shown.length < body.limit() ? "..." : "");
    }

    private Nlri classic(ByteBuffer field) throws MalformedMessageException {
        Nlri nlri = NlriCodec.read(field, Family.IPV4_UNICAST);
        if (nlri == null) {
            throw new MalformedMessageException(ErrorCode.INVALID_NETWORK_FIELD, "an IPv4 prefix is malformed");
        }
        return dialect.families().contains(Family.IPV4_UNICAST) ? nlri : Nlri.NONE;
    }

    private void readAttribute(ByteBuffer in) throws MalformedMessageException {
        attributeCount++;
        int start = in.position();
        int flags = u8(in);
        int code = 0;
        ByteBuffer value;
        try {
            code = u8(in);
            value = take(in, (flags & Flags.EXTENDED_LENGTH) != 0 ? u16(in) : u8(in));
        } catch (BufferUnderflowException e) {
            in.position(in.limit());
            penalise(
                    carriesNlri(AttributeType.of(code)) ? Penalty.RESET : Penalty.WITHDRAW,
                    new MalformedMessageException(
                            ErrorCode.MALFORMED_ATTRIBUTE_LIST, "the last attribute is cut short"));
            return;
        }
        AttributeType type = AttributeType.of(code);
        if (type != null && (values.ignores(type, value) || (type == AttributeType.NEXT_HOP && !classicNlri))) {
            return;
        }
        if (seen.get(code)) {
            if (carriesNlri(type)) {
                throw new MalformedMessageException(ErrorCode.MALFORMED_ATTRIBUTE_LIST, type + " appears twice");
            }
            return;
        }
        seen.set(code);
        ErrorCode error = type == null ? readUnknown(flags, code, value) : readKnown(type, flags, value);
        if (error != null) {
            ByteString whole = ByteString.copyFrom(in.slice(start, in.position() - start));
            penalise(
                    type == null ? Penalty.RESET : type.penalty,
                    new MalformedMessageException(error, whole, describe(type, code, error)));
        }
    }

    private static String describe(@Nullable AttributeType type, int code, ErrorCode error) {
        if (type == null) {
            return "attribute " + code + " is unknown but not optional";
        }
        return switch (error) {
            case ATTRIBUTE_FLAGS -> type + " has the wrong flags";
            case ATTRIBUTE_LENGTH -> type + " has the wrong length";
            default -> type + " is malformed";
        };
    }

    private static boolean carriesNlri(@Nullable AttributeType type) {
        return type == AttributeType.MP_REACH_NLRI || type == AttributeType.MP_UNREACH_NLRI;
    }

    private @Nullable ErrorCode readUnknown(int flags, int code, ByteBuffer value) {
        if ((flags & Flags.OPTIONAL) == 0) {
            return ErrorCode.UNRECOGNIZED_WELL_KNOWN;
        }
        values.keepIfTransitive(flags | Flags.PARTIAL, code, value);
        return null;
    }

    private @Nullable ErrorCode readKnown(AttributeType type, int flags, ByteBuffer value) {
        if ((flags & Flags.OPTIONAL_TRANSITIVE) != type.flags) {
            return ErrorCode.ATTRIBUTE_FLAGS;
        }
        if (!type.allowsLength(value.remaining())) {
            return carriesNlri(type) ? ErrorCode.OPTIONAL_ATTRIBUTE : ErrorCode.ATTRIBUTE_LENGTH;
        }
        if (carriesNlri(type) ? readMultiprotocol(type, value) : values.read(type, flags, value)) {
            return null;
        }
        return switch (type) {
            case ORIGIN -> ErrorCode.INVALID_ORIGIN;
            case AS_PATH -> ErrorCode.MALFORMED_AS_PATH;
            default -> ErrorCode.OPTIONAL_ATTRIBUTE;
        };
    }

    private boolean readMultiprotocol(AttributeType type, ByteBuffer value) {
        boolean reach = type == AttributeType.MP_REACH_NLRI;
        reaches |= reach;
        Family family = Family.of(u16(value), u8(value));
        if (family == null || !dialect.families().contains(family)) {
            return true;
        }
        if (reach) {
            int length = u8(value);
            if (!UpdateWriter.isNextHopLength(family, length) || length >= value.remaining()) {
                return false;
            }
            multiprotocolNextHop = ByteString.copyFrom(take(value, length));
            // The reserved octet.
            value.get();
        } else if (!value.hasRemaining()) {
            emptyUnreach = family;
        }
        Nlri nlri = NlriCodec.read(value, family);
        if (nlri == null) {
            return false;
        }
        if (!reach) {
            withdrawn = withdrawn.plus(nlri);
            return true;
        }
        if (classicNlri && family == Family.IPV4_UNICAST) {
            withdrawBecause("IPv4 unicast is announced in two places");
        }
        announced = announced.plus(nlri);
        return true;
    }

    private Attributes finishAttributes() {
        require(AttributeType.ORIGIN, true);
        require(AttributeType.AS_PATH, true);
        require(AttributeType.NEXT_HOP, classicNlri);
        require(AttributeType.OPTICAL, announced.hasOptical());
        Attributes.Builder attributes = values.finish();
        return !classicNlri && !announced.ipv4().isEmpty()
                ? attributes.nextHop(multiprotocolNextHop).build()
                : attributes.multiprotocolNextHop(multiprotocolNextHop).build();
    }

    private void require(AttributeType type, boolean needed) {
        if (needed && !seen.get(type.code)) {
            withdrawBecause(type + " is missing");
        }
    }

    private void withdrawBecause(String why) {
        if (fault == null) {
            fault = new MalformedMessageException(ErrorCode.UPDATE, why);
        }
    }

    private void penalise(Penalty penalty, MalformedMessageException error) throws MalformedMessageException {
        if (penalty == Penalty.RESET) {
            throw error;
        }
        if (penalty == Penalty.WITHDRAW && fault == null) {
            fault = error;
        }
    }
}
