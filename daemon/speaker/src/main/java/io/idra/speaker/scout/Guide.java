package io.idra.speaker.scout;

import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Node;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A strategy's part in scouting. */
public interface Guide {
    /**
     * Works out a step whose exit is in another domain. The first of the steps returned leaves this domain, and the
     * last leaves like {@code step}. Null if there is no way, whatever the load.
     *
     * @param within the slope that the way to the step's exit must fit
     * @param visited the domains on the trail, this one included
     */
    @Nullable
    Directions expand(Node entry, Step step, Slope within, Needs needs, Set<Name> visited);
}
