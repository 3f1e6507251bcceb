package io.idra.speaker.linkstate;

import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;
import org.jspecify.annotations.Nullable;

/** Builds the configured strategy. A reload cannot change its model. */
public final class Schemes {
    private Schemes() {}

    /** Sets it going. Null under a path-vector strategy. */
    public static @Nullable Scheme start(Plant plant, World world, Rib rib, Flooding flooding, Signaller signalling) {
        Scheme scheme = switch (plant.config().routing().strategy().model()) {
            case PATH_VECTOR -> null;
            case REACHABILITY, COSTS, HIERARCHY -> new FlatScheme(plant, rib, flooding, signalling);
        };
        if (scheme != null) {
            flooding.start(scheme);
            signalling.legs().onCarried(scheme::carried);
        }
        return scheme;
    }
}
