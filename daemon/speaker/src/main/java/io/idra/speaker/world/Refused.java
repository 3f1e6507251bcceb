package io.idra.speaker.world;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Error;
import java.util.List;

/** A command that cannot be carried out, with the cause as the API gives it. */
public final class Refused extends Exception {
    private final Error error;

    public Refused(Cause cause, String message) {
        this(cause, message, List.of());
    }

    public Refused(Cause cause, String message, List<Candidate> candidates) {
        super(message, null, false, false);
        this.error = Error.newBuilder()
                .setCode(httpStatus(cause))
                .setCause(cause)
                .setMessage(message)
                .addAllCandidates(candidates)
                .build();
    }

    public Error error() {
        return error;
    }

    public static int httpStatus(Cause cause) {
        return switch (cause) {
            case BAD_REQUEST -> 400;
            case UNKNOWN_NAME, UNKNOWN_DESTINATION -> 404;
            case NAME_TAKEN, CANCELLED, IN_USE -> 409;
            case NO_ROUTE, NO_CHANNEL, OSNR, DISPERSION, PMD, LATENCY -> 429;
            case POLICY, QUOTA, LINK_DOWN, NOT_DISJOINT, COLLISION, NO_CAPACITY -> 429;
            case PEER_DOWN, TIMEOUT, STORE_FAILED, DEVICE_FAILED, SHUTTING_DOWN -> 503;
            case CAUSE_UNSPECIFIED, UNRECOGNIZED -> 500;
        };
    }
}
