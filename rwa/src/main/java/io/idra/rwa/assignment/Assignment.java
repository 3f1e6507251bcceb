package io.idra.rwa.assignment;

import io.idra.rwa.budget.Excess;
import io.idra.rwa.budget.Impairment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lightpath's transparent segments, from its source on.
 *
 * @param excess the worst overrun of a budget, or null if the lightpath is feasible
 */
public record Assignment(
        List<Segment> segments,
        int enaw,
        int load,
        @Nullable Excess excess) {
    /** A stretch on one channel, whose limits are the strictest of its two receivers' and the request's. */
    public record Segment(Site start, Reach reach, Impairment limits) {}
}
