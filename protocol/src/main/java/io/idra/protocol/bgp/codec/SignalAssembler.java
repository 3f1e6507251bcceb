package io.idra.protocol.bgp.codec;

import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.wire.Wire;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Joins the parts of the signals that arrive on one connection. */
public final class SignalAssembler {
    /** Parts of a signal are stored and passed on, so an unknown field would be a peer's way to pad them. */
    private static final Parser<Wire.Signal> SIGNAL = DiscardUnknownFieldsParser.wrap(Wire.Signal.parser());

    private @Nullable ByteArrayOutputStream parts;

    /** Returns the signal that this message completes, if any. */
    public Wire.@Nullable Signal add(Signalling message) throws MalformedMessageException {
        try {
            if (parts == null && !message.more()) {
                return SIGNAL.parseFrom(message.part());
            }
            ByteArrayOutputStream joined = parts == null ? new ByteArrayOutputStream() : parts;
            if (joined.size() + message.part().size() > Signalling.MAX_SIGNAL_BYTES) {
                throw new MalformedMessageException(
                        ErrorCode.OUT_OF_RESOURCES, "a signal of more than " + Signalling.MAX_SIGNAL_BYTES + " bytes");
            }
            joined.writeBytes(message.part().toByteArray());
            parts = message.more() ? joined : null;
            return message.more() ? null : SIGNAL.parseFrom(joined.toByteArray());
        } catch (InvalidProtocolBufferException e) {
            throw new MalformedMessageException(ErrorCode.UPDATE, "a signal cannot be read");
        }
    }
}
