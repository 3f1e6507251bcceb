package io.idra.speaker.scout;

import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Objection;
import org.jspecify.annotations.Nullable;

/** What a scout comes home with. */
public sealed interface Outcome {
    /** An exact route, on which the channel was free a moment ago. */
    record Found(Route route) implements Outcome {}

    /** @param deadEnd null if the load is to blame, or no other route would do better */
    record Lost(Objection objection, @Nullable DeadEnd deadEnd) implements Outcome {}
}
