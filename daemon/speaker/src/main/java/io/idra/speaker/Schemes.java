package io.idra.speaker;

import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.hierarchy.HierarchyScheme;
import io.idra.speaker.linkstate.FlatScheme;
import io.idra.speaker.linkstate.Scheme;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;
import org.jspecify.annotations.Nullable;

/** Builds the configured strategy. A reload cannot change its model. */
final class Schemes {
    private Schemes() {}

    /** Sets it going. Null under a path-vector strategy. */
    static @Nullable Scheme start(Plant plant, World world, Rib rib, Flooding flooding, Signaller signalling) {
        Scheme scheme = switch (plant.config().routing().strategy().model()) {
            case PATH_VECTOR -> null;
            case REACHABILITY -> new FlatScheme(plant, rib, flooding, signalling).exitByExit(world, signalling);
            case COSTS -> new FlatScheme(plant, rib, flooding, signalling);
            case HIERARCHY -> new HierarchyScheme(plant, world, flooding, signalling);
        };
        if (scheme != null) {
            flooding.start(scheme);
            signalling.legs().onCarried(scheme::carried);
        }
        return scheme;
    }
}
