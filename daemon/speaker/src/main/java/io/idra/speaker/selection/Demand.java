package io.idra.speaker.selection;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Node;
import java.util.Set;

/**
 * What a lightpath must be like.
 *
 * @param limits the request's own, beside those of the receivers
 * @param onlyMhz the one channel allowed; 0 for any
 */
public record Demand(Node from, Endpoint to, Impairment limits, int onlyMhz, Set<Name> avoid, Set<Name> services) {
    public static Demand between(Node from, Endpoint to) {
        return new Demand(from, to, Impairment.UNLIMITED, 0, Set.of(), Set.of());
    }

    public ChannelSet channels(Grid grid) {
        return onlyMhz == 0 ? ChannelSet.all(grid) : ChannelSet.matching(grid, c -> grid.frequencyMhz(c) == onlyMhz);
    }
}
