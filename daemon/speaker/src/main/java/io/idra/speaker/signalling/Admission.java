package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Transit;
import org.jspecify.annotations.Nullable;

/** Whether a neighbour may signal along a route: one that we offered it or, where none is offered, that policy allows. */
final class Admission {
    private Admission() {}

    /** Null if it may. */
    static Wire.Reason.@Nullable Cause refusal(Plant plant, Line line, Leg leg, Wire.Probe probe) {
        if (!floods(plant)) {
            return line.carrier.permits(leg.route.from(leg.position - 1)) ? null : Wire.Reason.Cause.NOT_ADVERTISED;
        }
        Ends ends = Ends.of(plant, leg.route, leg.position, null);
        Bundle out = ends == null ? null : ends.out();
        if (ends == null || (out == null && !ends.exit().config().advertise())) {
            return Wire.Reason.Cause.NOT_ADVERTISED;
        }
        PeerConfig next = out == null ? null : out.neighbour().config();
        return Transit.allows(
                        plant.config(),
                        line.neighbour.config(),
                        probe.getDownhill(),
                        leg.route.from(leg.position),
                        next)
                ? null
                : Wire.Reason.Cause.POLICY;
    }

    /** The {@code downhill} of the probe that we pass on. */
    static boolean downhill(Plant plant, Ends ends, Wire.Probe probe) {
        Bundle in = ends.in();
        Bundle out = ends.out();
        return floods(plant)
                && in != null
                && out != null
                && out.neighbour().config().relation() == Relation.SIBLING
                && Transit.downhill(in.neighbour().config(), probe.getDownhill());
    }

    private static boolean floods(Plant plant) {
        return plant.config().routing().strategy().model().floods();
    }
}
