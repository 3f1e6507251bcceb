package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.speaker.plant.Neighbour;
import java.util.function.BooleanSupplier;

/** Takes the scouts that neighbours send. */
public interface ScoutListener {
    /** Under a strategy whose routes are never loose. */
    ScoutListener NOBODY = (from, signal, withinRate) -> {};

    /**
     * @param withinRate counts it as one of the neighbour's requests, which an answer is not
     * @throws IllegalArgumentException if the scout is malformed
     */
    void received(Neighbour from, Wire.Signal signal, BooleanSupplier withinRate);
}
