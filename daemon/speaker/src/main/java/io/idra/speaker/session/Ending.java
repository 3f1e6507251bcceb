package io.idra.speaker.session;

import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Notification;
import org.jspecify.annotations.Nullable;

/**
 * Why a connection ended.
 *
 * @param notification the one that was sent or received; null if the transport failed
 * @param reason for the operator, safe to print
 */
record Ending(@Nullable Notification notification, boolean sent, String reason) {
    private static final int MAX_DETAIL_CHARS = 300;

    static Ending lost(String reason) {
        return new Ending(null, false, tidy(reason));
    }

    static Ending received(Notification notification) {
        return new Ending(notification, false, "received " + notification);
    }

    static Ending sending(Notification notification, String detail) {
        return new Ending(notification, true, "sent " + notification + (detail.isEmpty() ? "" : ": " + tidy(detail)));
    }

    static Ending sending(ErrorCode error, String detail) {
        return sending(Notification.of(error), detail);
    }

    static Ending collision() {
        return sending(ErrorCode.CONNECTION_COLLISION, "");
    }

    private static String tidy(String text) {
        return Notification.printable(
                text.length() > MAX_DETAIL_CHARS ? text.substring(0, MAX_DETAIL_CHARS) + "..." : text);
    }

    boolean is(ErrorCode error) {
        return notification != null && notification.is(error);
    }
}
