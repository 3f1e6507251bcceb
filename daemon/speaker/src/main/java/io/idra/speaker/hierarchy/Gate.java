package io.idra.speaker.hierarchy;

import io.idra.rwa.hierarchy.Figures;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.hierarchy.Way;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.spectrum.ChannelSet;

/**
 * A working crossing out of a domain or an area, to a neighbour whose session is ready.
 *
 * @param farArea that of the neighbour
 * @param exported the channels that the neighbour may bring in
 */
record Gate(Crossing crossing, Area farArea, Slope slope, Figures figures, ChannelSet exported) {
    Endpoint exit() {
        return crossing.from();
    }

    Endpoint entry() {
        return crossing.to();
    }

    /** The way out, with these free counts, as far as the gate that faces this one lets it in. */
    Way way(Figures own, Gate facing) {
        return new Way(
                slope,
                Figures.of(
                        own.delayMicros(),
                        own.channels(),
                        channel -> facing.exported.contains(channel) ? own.free(channel) : 0));
    }
}
