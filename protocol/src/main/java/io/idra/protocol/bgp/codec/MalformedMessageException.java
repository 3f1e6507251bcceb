package io.idra.protocol.bgp.codec;

import com.google.protobuf.ByteString;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Notification;

/** A message that ends its connection. The text is our own, never the peer's, so it is safe to print. */
public final class MalformedMessageException extends Exception {
    private final Notification notification;

    public MalformedMessageException(ErrorCode error, String why) {
        this(error, ByteString.EMPTY, why);
    }

    public MalformedMessageException(ErrorCode error, ByteString data, String why) {
        super(why, null, false, false);
        this.notification = Notification.of(error, data);
    }

    /** The answer that it calls for. */
    public Notification notification() {
        return notification;
    }

    public String why() {
        return String.valueOf(getMessage());
    }
}
