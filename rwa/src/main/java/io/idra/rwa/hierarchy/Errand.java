package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What courses are sought.
 *
 * @param within the slope that a whole course must fit
 * @param open which crossings may be taken
 * @param channel one that must look free all along, or -1
 */
public record Errand(
        Region first,
        Endpoint from,
        Region last,
        Endpoint to,
        Slope within,
        Predicate<Region.Door> open,
        List<DeadEnd> deadEnds,
        int channel) {
    public Errand on(int onlyChannel) {
        return new Errand(first, from, last, to, within, open, deadEnds, onlyChannel);
    }

    Errand avoiding(DeadEnd deadEnd) {
        List<DeadEnd> more = new ArrayList<>(deadEnds);
        more.add(deadEnd);
        return new Errand(first, from, last, to, within, open, more, channel);
    }

    /** A way as it may be used between two nodes, or null if it may not. */
    @Nullable
    Way usable(Endpoint a, Endpoint b, Way way) {
        Slope slope = way.slope();
        for (DeadEnd deadEnd : deadEnds) {
            if (slope != null && deadEnd.from().equals(a) && deadEnd.to().equals(b)) {
                slope = slope.without(deadEnd.within());
            }
        }
        if (slope == null || (channel >= 0 && way.figures().free(channel) == 0)) {
            return null;
        }
        return slope == way.slope() ? way : new Way(slope, way.figures());
    }
}
