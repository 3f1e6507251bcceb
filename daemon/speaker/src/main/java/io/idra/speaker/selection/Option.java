package io.idra.speaker.selection;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.route.Name;
import io.idra.speaker.rib.RibRoute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way of serving a request: a route, with or without converters.
 *
 * @param choice the best channel; where there is an objection, only its standing means anything
 * @param gathered what that channel gathers end to end, if the way is transparent
 * @param doubtful over a hop that has probably failed, or through a neighbour that is restarting
 * @param computed null if a peer offered the route, or it stays in this domain
 */
public record Option(
        RibRoute route,
        boolean convert,
        Prospect prospect,
        boolean doubtful,
        Choice choice,
        Impairment gathered,
        Impairment limits,
        List<Name> services,
        @Nullable Objection objection,
        @Nullable Computed computed) {
    /** What the path state says of it. */
    public enum Prospect {
        FEASIBLE,
        /** Not now, but the state may be out of date. */
        LOOKS_FULL,
        /** Not even on an empty network. */
        HOPELESS,
        /** The request rules it out. */
        EXCLUDED
    }

    public boolean feasible() {
        return prospect == Prospect.FEASIBLE;
    }

    public boolean worthProbing() {
        return feasible() || prospect == Prospect.LOOKS_FULL;
    }
}
