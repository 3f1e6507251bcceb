package io.idra.rwa.decision;

import io.idra.rwa.spectrum.Enaw;

/**
 * One channel of one route.
 *
 * @param nextHopEnaw the ENAW as far as the neighbour's border node
 */
public record Choice(Standing standing, int channel, int enaw, int load, int nextHopEnaw) {
    public double cost() {
        return Enaw.cost(standing.route().hops(), load);
    }
}
