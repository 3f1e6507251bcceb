package io.idra.speaker.circuit;

import io.idra.protocol.api.Cause;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.world.Refused;
import java.util.stream.Stream;

/** Why a circuit cannot be carried, in words and on the wire. */
final class Refusals {
    private Refusals() {}

    static Objection notLit(Endpoint to, Refused refused) {
        Cause cause = refused.error().getCause();
        // The circuit's own request was sound and was not cancelled, whatever befell the lightpath's.
        boolean telling = Refused.httpStatus(cause) == 429 || Refused.httpStatus(cause) == 503;
        String why = refused.error().getMessage().replaceFirst("^blocked: ", "");
        return new Objection(telling ? cause : Cause.NO_ROUTE, "no lightpath could be lit to " + to + ": " + why);
    }

    static Wire.Carriage write(Cause cause) {
        Wire.Carriage.Cause same = Stream.of(Wire.Carriage.Cause.values())
                .filter(each ->
                        each != Wire.Carriage.Cause.UNRECOGNIZED && each.name().equals(cause.name()))
                .findFirst()
                .orElse(Wire.Carriage.Cause.NO_ROUTE);
        return Wire.Carriage.newBuilder()
                .setState(Wire.Carriage.State.REFUSED)
                .setCause(same)
                .build();
    }

    /** @param far where the circuit was handed over */
    static Objection read(Endpoint far, Wire.Carriage.Cause cause) {
        String why = switch (cause) {
            case NO_ROUTE, UNRECOGNIZED -> "it has no route that the circuit may take";
            case NO_CAPACITY -> "its lightpaths are too small";
            case NO_CHANNEL -> "no channel is free for a new lightpath";
            case OSNR, DISPERSION, PMD -> "a new lightpath would be over its budget for " + cause;
            case POLICY -> "its policy does not allow it";
            case QUOTA -> "a limit has been reached";
            case LINK_DOWN -> "a link is down";
            case PEER_DOWN -> "a session is down";
            case TIMEOUT -> "no answer came in time";
            case STORE_FAILED -> "a store cannot be written";
            case DEVICE_FAILED -> "a node could not be programmed";
            case CANCELLED -> "an operator deleted it";
        };
        boolean same = cause != Wire.Carriage.Cause.UNRECOGNIZED && cause != Wire.Carriage.Cause.CANCELLED;
        return new Objection(same ? Cause.valueOf(cause.name()) : Cause.POLICY, "refused at " + far + ": " + why);
    }
}
