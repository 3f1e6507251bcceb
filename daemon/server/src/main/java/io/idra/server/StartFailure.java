package io.idra.server;

import io.idra.server.text.Printable;

/** A daemon could not start, and has left nothing open. The message is all that the operator needs to see. */
public final class StartFailure extends Exception {
    StartFailure(String message, Throwable cause) {
        super(Printable.of(message), cause);
    }
}
