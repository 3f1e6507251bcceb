package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;

/** How the origin hears of its legs. */
public interface LegObserver {
    LegObserver NOBODY = new LegObserver() {};

    /** Every domain holds a channel for it; or, after a dry run, its plan is known and it is gone. */
    default void held(Leg leg) {}

    default void lit(Leg leg) {}

    /** A lit leg was cut or repaired. */
    default void cutChanged(Leg leg) {}

    /** A link of a lit leg was drained or undrained, or a backup became unreachable or reachable. */
    default void drainChanged(Leg leg) {}

    /** A backup has become the working leg. */
    default void switched(Leg leg) {}

    /** It was refused, or is being released. */
    default void ended(Leg leg, Wire.Reason reason) {}
}
