package io.idra.speaker.scout;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.selection.Objection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a scout comes home with. */
public sealed interface Outcome {
    /**
     * An exact route, on which the channel was free a moment ago.
     *
     * @param beyond its class at the next domain
     * @param services those that all its domains together offer
     */
    record Found(Route route, Wire.RouteClass beyond, List<Name> services) implements Outcome {}

    /** @param deadEnd null if the load is to blame, or no other route would do better */
    record Lost(Objection objection, @Nullable DeadEnd deadEnd) implements Outcome {}
}
