package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.GracefulRestart;
import io.idra.protocol.bgp.Capabilities.Optical;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes capabilities, and gathers those of one OPEN as they are read. */
final class CapabilityCodec {
    private static final int MULTIPROTOCOL = 1;
    private static final int ROUTE_REFRESH = 2;
    private static final int EXTENDED_MESSAGES = 6;
    private static final int ROLE = 9;
    private static final int GRACEFUL_RESTART = 64;
    private static final int FOUR_OCTET_AS = 65;
    private static final int OPTICAL = 239;

    private static final int RESTARTED = 0x8000;
    private static final int FORWARDING = 0x80;

    private final Set<Family> families = EnumSet.noneOf(Family.class);
    private boolean multiprotocol;
    private boolean routeRefresh;
    private boolean extendedMessages;
    private @Nullable Asn asn;
    private @Nullable GracefulRestart gracefulRestart;
    private @Nullable Role role;
    private @Nullable Optical optical;

    void read(int code, ByteBuffer value) throws MalformedMessageException {
        switch (code) {
            case MULTIPROTOCOL -> {
                multiprotocol = true;
                Family family = Family.of(u16(value), u16(value) & 0xff);
                if (family != null) {
                    families.add(family);
                }
            }
            case ROUTE_REFRESH -> routeRefresh = true;
            case EXTENDED_MESSAGES -> extendedMessages = true;
            case ROLE -> readRole(u8(value));
            case GRACEFUL_RESTART -> gracefulRestart = readGracefulRestart(value);
            case FOUR_OCTET_AS -> asn = Asn.ofBits(value.getInt());
            default -> {
                if (code == OPTICAL && Input.startsWithMagic(value)) {
                    optical = readOptical(value.position(4));
                }
                return;
            }
        }
        if (value.hasRemaining()) {
            throw new MalformedMessageException(ErrorCode.OPEN, "capability " + code + " is too long");
        }
    }

    /** RFC 9234, section 4.2: an unknown role pairs with none, and a repeated one must not differ. */
    private void readRole(int code) throws MalformedMessageException {
        if (code >= Role.values().length || (role != null && role.ordinal() != code)) {
            throw new MalformedMessageException(ErrorCode.ROLE_MISMATCH, "an unknown role, or two different ones");
        }
        role = Role.values()[code];
    }

    private static GracefulRestart readGracefulRestart(ByteBuffer value) {
        int head = u16(value);
        Set<Family> kept = EnumSet.noneOf(Family.class);
        Set<Family> forwarding = EnumSet.noneOf(Family.class);
        while (value.hasRemaining()) {
            Family family = Family.of(u16(value), u8(value));
            int flags = u8(value);
            if (family != null) {
                kept.add(family);
                if ((flags & FORWARDING) != 0) {
                    forwarding.add(family);
                }
            }
        }
        return new GracefulRestart((head & RESTARTED) != 0, head & GracefulRestart.MAX_SECONDS, kept, forwarding);
    }

    private static Optical readOptical(ByteBuffer value) throws MalformedMessageException {
        try {
            return new Optical(u8(value), Wire.Capability.parseFrom(value));
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedMessageException(ErrorCode.OPEN, "the optical capability cannot be read");
        }
    }

    Asn asnOr(Asn twoOctet) {
        return asn == null ? twoOctet : asn;
    }

    Capabilities result() {
        return new Capabilities(
                multiprotocol ? families : Set.of(Family.IPV4_UNICAST),
                asn != null,
                routeRefresh,
                extendedMessages,
                gracefulRestart,
                role,
                optical);
    }

    static ByteString write(Capabilities offer, Asn asn) {
        List<ByteString> all = new ArrayList<>();
        for (Family family : offer.families()) {
            all.add(capability(MULTIPROTOCOL, out -> {
                out.u16(family.afi());
                out.u16(family.safi());
            }));
        }
        if (offer.routeRefresh()) {
            all.add(capability(ROUTE_REFRESH, out -> {}));
        }
        if (offer.extendedMessages()) {
            all.add(capability(EXTENDED_MESSAGES, out -> {}));
        }
        Role role = offer.role();
        if (role != null) {
            all.add(capability(ROLE, out -> out.u8(role.ordinal())));
        }
        GracefulRestart restart = offer.gracefulRestart();
        if (restart != null) {
            all.add(capability(GRACEFUL_RESTART, out -> writeGracefulRestart(out, restart)));
        }
        if (offer.fourOctetAs()) {
            all.add(capability(FOUR_OCTET_AS, out -> out.u32(asn.bits())));
        }
        Optical optical = offer.optical();
        if (optical != null) {
            all.add(capability(OPTICAL, out -> {
                out.u32(Input.MAGIC);
                out.u8(optical.version());
                out.protobuf(optical.body());
            }));
        }
        return ByteString.copyFrom(all);
    }

    private static void writeGracefulRestart(Output out, GracefulRestart restart) {
        out.u16((restart.restarted() ? RESTARTED : 0) | restart.seconds());
        for (Family family : restart.families()) {
            out.u16(family.afi());
            out.u8(family.safi());
            out.u8(restart.forwarding().contains(family) ? FORWARDING : 0);
        }
    }

    private static ByteString capability(int code, Consumer<Output> value) {
        Output size = Output.counting();
        value.accept(size);
        if (size.position() > 255) {
            throw new IllegalArgumentException("capability " + code + " is longer than 255 bytes");
        }
        byte[] bytes = new byte[2 + size.position()];
        Output out = Output.into(bytes);
        out.u8(code);
        out.u8(size.position());
        value.accept(out);
        return ByteString.copyFrom(bytes);
    }
}
