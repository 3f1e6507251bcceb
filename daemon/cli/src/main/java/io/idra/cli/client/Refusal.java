package io.idra.cli.client;

import io.idra.cli.terminal.Failure;
import io.idra.protocol.api.Cause;
import io.idra.server.text.Printable;

/** The daemon answered with an error. */
public final class Refusal extends Failure {
    private final io.idra.protocol.api.Error reply;

    Refusal(io.idra.protocol.api.Error reply) {
        super(
                statusOf(reply),
                Printable.of(reply.getMessage())
                        + (reply.getCode() == 401 ? "\nGive a token with --token-file FILE or IDRA_TOKEN." : ""));
        this.reply = reply;
    }

    public io.idra.protocol.api.Error reply() {
        return reply;
    }

    private static int statusOf(io.idra.protocol.api.Error reply) {
        if (reply.getCode() == 400 || reply.getCause() == Cause.UNKNOWN_NAME) {
            return BAD_INPUT;
        }
        return reply.getCode() == 429 || reply.getCause() == Cause.UNKNOWN_DESTINATION ? NO_PATH : FAILED;
    }
}
