package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.Message.HEADER_BYTES;
import static io.idra.protocol.bgp.Message.MAX_BYTES;
import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;

/** Reads and writes whole messages. */
public final class Codec {
    private static final int OPEN = 1;
    private static final int UPDATE = 2;
    private static final int NOTIFICATION = 3;
    private static final int KEEPALIVE = 4;
    private static final int ROUTE_REFRESH = 5;
    private static final int SIGNALLING = 240;

    private static final int MORE = 0x80;

    private Codec() {}

    /** Consumes one message, header included. The result keeps no reference to the buffer. */
    public static Message decode(ByteBuffer in, Dialect dialect) throws MalformedMessageException {
        int length = in.remaining();
        if (length < HEADER_BYTES || Framer.length(in, in.position(), dialect.maxMessageBytes()) != length) {
            throw Framer.badLength("a message", length);
        }
        int type = u8(in.position(in.position() + HEADER_BYTES - 1));
        return switch (type) {
            case KEEPALIVE -> {
                checkLength("a KEEPALIVE", length, HEADER_BYTES, dialect.optical() ? MAX_BYTES : HEADER_BYTES);
                yield in.hasRemaining() ? readPathState(in) : Keepalive.PLAIN;
            }
            case OPEN -> {
                checkLength("an OPEN", length, 29, MAX_BYTES);
                yield OpenCodec.read(in);
            }
            case UPDATE -> {
                checkLength("an UPDATE", length, 23, length);
                yield UpdateReader.read(in, dialect);
            }
            case NOTIFICATION -> {
                checkLength("a NOTIFICATION", length, 21, length);
                yield new Notification(u8(in), u8(in), ByteString.copyFrom(in));
            }
            case ROUTE_REFRESH -> {
                checkLength("a ROUTE-REFRESH", length, 23, 23);
                yield new RouteRefresh(u16(in), u8(in), u8(in));
            }
            case SIGNALLING -> {
                if (!dialect.optical()) {
                    throw badType(type);
                }
                checkLength("a signalling message", length, HEADER_BYTES + 1, length);
                yield new Signalling((u8(in) & MORE) != 0, ByteString.copyFrom(in));
            }
            default -> throw badType(type);
        };
    }

    private static void checkLength(String what, int length, int least, int most) throws MalformedMessageException {
        if (length < least || length > most) {
            throw Framer.badLength(what, length);
        }
    }

    private static MalformedMessageException badType(int type) {
        return new MalformedMessageException(
                ErrorCode.BAD_MESSAGE_TYPE, ByteString.copyFrom(new byte[] {(byte) type}), "type " + type);
    }

    private static Keepalive readPathState(ByteBuffer in) throws MalformedMessageException {
        try {
            return new Keepalive(Wire.PathState.parseFrom(Input.take(in, in.remaining())));
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedMessageException(ErrorCode.UPDATE, "the path state in a KEEPALIVE cannot be read");
        }
    }

    /** @throws IllegalArgumentException if the message is too long for the dialect, or uses what was not agreed */
    public static byte[] encode(Message message, Dialect dialect) {
        int length = size(message, dialect);
        int limit = message instanceof Open || message instanceof Keepalive ? MAX_BYTES : dialect.maxMessageBytes();
        if (length > limit) {
            throw new IllegalArgumentException("a message of " + length + " bytes exceeds the limit of " + limit);
        }
        byte[] bytes = new byte[length];
        Output out = Output.into(bytes);
        for (int i = 0; i < Framer.LENGTH_OFFSET; i++) {
            out.u8(0xff);
        }
        out.u16(length);
        out.u8(typeOf(message));
        writeBody(out, message, dialect);
        return bytes;
    }

    /** The length that {@link #encode} would give, whatever the limit. Nothing is serialised. */
    public static int size(Message message, Dialect dialect) {
        Output out = Output.counting();
        writeBody(out, message, dialect);
        return HEADER_BYTES + out.position();
    }

    /** The type code in a message's header. */
    public static int typeOf(Message message) {
        if (message instanceof Keepalive) {
            return KEEPALIVE;
        } else if (message instanceof Update) {
            return UPDATE;
        } else if (message instanceof Signalling) {
            return SIGNALLING;
        } else if (message instanceof Open) {
            return OPEN;
        }
        return message instanceof Notification ? NOTIFICATION : ROUTE_REFRESH;
    }

    private static void writeBody(Output out, Message message, Dialect dialect) {
        if (message instanceof Keepalive keepalive) {
            if (keepalive.pathState() != null) {
                requireOptical(dialect);
                out.protobuf(keepalive.pathState());
            }
        } else if (message instanceof Update update) {
            UpdateWriter.write(out, update, dialect);
        } else if (message instanceof Signalling signalling) {
            requireOptical(dialect);
            out.u8(signalling.more() ? MORE : 0);
            out.bytes(signalling.part());
        } else if (message instanceof Open open) {
            OpenCodec.write(out, open);
        } else if (message instanceof Notification notification) {
            out.u8(notification.code());
            out.u8(notification.subcode());
            out.bytes(notification.data());
        } else if (message instanceof RouteRefresh refresh) {
            out.u16(refresh.afi());
            out.u8(refresh.subtype());
            out.u8(refresh.safi());
        }
    }

    private static void requireOptical(Dialect dialect) {
        if (!dialect.optical()) {
            throw new IllegalArgumentException("the peer has not agreed to the optical extensions");
        }
    }

    /** Capabilities as an OPEN lists them, which is also the data of an Unsupported Capability (RFC 5492). */
    public static ByteString encodeCapabilities(Capabilities capabilities, Asn asn) {
        return CapabilityCodec.write(capabilities, asn);
    }
}
