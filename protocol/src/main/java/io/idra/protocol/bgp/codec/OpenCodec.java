package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Input.take;
import static io.idra.protocol.bgp.codec.Input.u16;
import static io.idra.protocol.bgp.codec.Input.u8;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Open;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** The body of an OPEN (RFC 4271, section 4.2), with parameters in either form of RFC 9072. */
final class OpenCodec {
    private static final int VERSION = 4;
    private static final int CAPABILITIES = 2;
    private static final int EXTENDED = 255;

    private OpenCodec() {}

    static Open read(ByteBuffer in) throws MalformedMessageException {
        int version = u8(in);
        if (version != VERSION) {
            throw new MalformedMessageException(
                    ErrorCode.UNSUPPORTED_VERSION, ByteString.copyFrom(new byte[] {0, VERSION}), "version " + version);
        }
        Asn twoOctetAsn = new Asn(u16(in));
        int holdSeconds = u16(in);
        RouterId routerId = new RouterId(in.getInt());
        CapabilityCodec capabilities = new CapabilityCodec();
        try {
            readParameters(in, capabilities);
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException(ErrorCode.OPEN, "a parameter or capability is cut short");
        }
        return new Open(capabilities.asnOr(twoOctetAsn), holdSeconds, routerId, capabilities.result());
    }

    private static void readParameters(ByteBuffer in, CapabilityCodec capabilities) throws MalformedMessageException {
        int length = u8(in);
        boolean extended = length > 0 && in.hasRemaining() && Byte.toUnsignedInt(in.get(in.position())) == EXTENDED;
        if (extended) {
            in.get();
            length = u16(in);
        }
        if (length != in.remaining()) {
            throw new MalformedMessageException(ErrorCode.OPEN, "the parameters do not end where the message does");
        }
        while (in.hasRemaining()) {
            int type = u8(in);
            ByteBuffer value = take(in, extended ? u16(in) : u8(in));
            if (type != CAPABILITIES) {
                throw new MalformedMessageException(ErrorCode.UNSUPPORTED_PARAMETER, "parameter " + type);
            }
            while (value.hasRemaining()) {
                capabilities.read(u8(value), take(value, u8(value)));
            }
        }
    }

    static void write(Output out, Open open) {
        out.u8(VERSION);
        out.u16(AsPathCodec.twoOctet(open.asn()));
        out.u16(open.holdSeconds());
        out.u32(open.routerId().bits());
        ByteString capabilities = CapabilityCodec.write(open.capabilities(), open.asn());
        int length = capabilities.size();
        if (length == 0) {
            out.u8(0);
        } else if (length + 2 <= 255) {
            out.u8(length + 2);
            out.u8(CAPABILITIES);
            out.u8(length);
        } else {
            out.u8(EXTENDED);
            out.u8(EXTENDED);
            out.u16(length + 3);
            out.u8(CAPABILITIES);
            out.u16(length);
        }
        out.bytes(capabilities);
    }
}
