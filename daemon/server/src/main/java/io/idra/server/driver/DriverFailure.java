package io.idra.server.driver;

import com.google.common.base.Ascii;
import io.idra.server.text.Printable;
import java.time.Duration;

/** A call that did not succeed. The message may quote a controller, so it is made one short and printable line. */
final class DriverFailure extends Exception {
    static final int MAX_CHARS = 500;

    DriverFailure(String message) {
        super(Printable.of(Ascii.truncate(message.strip().replaceAll("\\s+", " "), MAX_CHARS, "...")));
    }

    DriverFailure(String what, String detail) {
        this(detail.isBlank() ? what : what + ": " + detail);
    }

    static DriverFailure timedOut(String who, Duration timeout) {
        return new DriverFailure(who + " gave no answer within " + timeout.toMillis() + " ms");
    }
}
