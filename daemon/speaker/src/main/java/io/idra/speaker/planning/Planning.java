package io.idra.speaker.planning;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Cause;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a PCE can ask of a speaker. Nothing that it returns may be kept beyond the call. */
public final class Planning {
    private final Origin origin;
    private final PrefixTable prefixes;
    private final Lightpaths lightpaths;

    public Planning(Origin origin, PrefixTable prefixes, Lightpaths lightpaths) {
        this.origin = origin;
        this.prefixes = prefixes;
        this.lightpaths = lightpaths;
    }

    public Plant plant() {
        return origin.plant();
    }

    public Lightpaths lightpaths() {
        return lightpaths;
    }

    /** The node with the longest prefix that contains an address. */
    public @Nullable Endpoint behind(Prefix address) {
        return prefixes.lookUp(address);
    }

    public Collection<Endpoint> destinations() {
        return origin.selector().endpoints();
    }

    /** Those held for a demand's destination, usable or not. */
    public List<Route> routes(Demand demand) {
        return origin.selector().options(demand).stream()
                .map(Planner::routeOf)
                .distinct()
                .toList();
    }

    /** Whether path state shows a transparent path. */
    public boolean possible(Wish wish) {
        return !new Planner(plant(), origin.selector(), List.of(wish), (a, b) -> Apart.NOT)
                .run()
                .isEmpty();
    }

    /**
     * Paths that can be lit together, one for each wish. The answer comes later if it takes dry runs.
     *
     * @param apart what the paths of two wishes, given by their places in the list, may not share
     */
    public void find(List<Wish> wishes, BiFunction<Integer, Integer, Apart> apart, Reply<List<PlannedPath>> reply) {
        Planner planner = new Planner(plant(), origin.selector(), wishes, apart);
        List<PlannedPath> found = planner.run();
        if (!found.isEmpty()) {
            reply.done(found);
        } else if (planner.gaveUp()) {
            reply.refused(new Refused(Cause.NO_ROUTE, "the search reached its limit and found no path"));
        } else {
            new Quoting(origin, lightpaths, wishes, apart, reply).next();
        }
    }
}
