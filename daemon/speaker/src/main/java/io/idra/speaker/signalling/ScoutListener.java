package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.speaker.plant.Neighbour;

/** Takes the scouts that neighbours send. */
public interface ScoutListener {
    /** Under a strategy whose routes are never loose. */
    ScoutListener NOBODY = (from, signal, withinRate) -> {};

    /** @throws IllegalArgumentException if the scout is malformed */
    void received(Neighbour from, Wire.Signal signal, boolean withinRate);
}
