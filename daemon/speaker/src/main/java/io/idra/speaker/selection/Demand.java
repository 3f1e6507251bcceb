package io.idra.speaker.selection;

import io.idra.protocol.api.Cause;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a lightpath must be like.
 *
 * @param limits the request's own, beside those of the receivers
 * @param onlyMhz the one channel allowed; 0 for any
 */
public record Demand(
        Node from,
        Endpoint to,
        Impairment limits,
        int onlyMhz,
        Set<Name> avoid,
        Set<Name> services,
        Restriction restriction) {
    public Demand(Node from, Endpoint to, Impairment limits, int onlyMhz, Set<Name> avoid, Set<Name> services) {
        this(from, to, limits, onlyMhz, avoid, services, Restriction.NONE);
    }

    public Demand and(Restriction more) {
        return new Demand(from, to, limits, onlyMhz, avoid, services, restriction.and(more));
    }

    public static Demand between(Node from, Endpoint to) {
        return new Demand(from, to, Impairment.UNLIMITED, 0, Set.of(), Set.of());
    }

    /** Null unless a reload has removed its source, whose index then means another node or none. */
    public @Nullable Objection sourceless(Plant plant) {
        return from.equals(plant.node(from.name()))
                ? null
                : new Objection(Cause.NO_ROUTE, from.endpoint() + " has been removed");
    }

    /** Why a route with these services will not do, whatever its state; or null. */
    @Nullable
    Objection rulesOut(Route route, List<Name> offered) {
        for (Name domain : avoid) {
            if (route.positionOf(domain) >= 0) {
                return new Objection(Cause.NO_ROUTE, "cannot avoid " + domain);
            }
        }
        for (Name service : services) {
            if (!offered.contains(service)) {
                return new Objection(Cause.NO_ROUTE, "the service " + service + " is not offered");
            }
        }
        return null;
    }

    public ChannelSet channels(Grid grid) {
        Set<Integer> barred = restriction.barredMhz();
        return onlyMhz == 0 && barred.isEmpty()
                ? ChannelSet.all(grid)
                : ChannelSet.matching(
                        grid,
                        c -> (onlyMhz == 0 || grid.frequencyMhz(c) == onlyMhz)
                                && !barred.contains(grid.frequencyMhz(c)));
    }
}
