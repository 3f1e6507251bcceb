package io.idra.speaker.selection;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.Cause;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Choice;
import io.idra.rwa.decision.Standing;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.policy.Transit;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.wire.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A route that was computed here. Nothing is known of its budgets and converters, so only a probe can give its path.
 *
 * @param beyond its class at the next domain, which counts if that is a sibling
 * @param services those that it has
 * @param channel the one to signal; -1 for the set of live channels
 * @param cost by the strategy's own measure
 * @param full whether it is to be tried last, since it looks full
 * @param account what {@code path --explain} shows of it, but for the path and the reason
 */
public record Computed(
        Route route,
        Wire.RouteClass beyond,
        List<Name> services,
        int channel,
        int enaw,
        long cost,
        boolean full,
        Candidate account) {
    /** Best first: not ruled out, not full, the highest local preference, the least cost, the fewest hops. */
    public static final Comparator<Option> ORDER = Comparator.comparing(Option::prospect)
            .thenComparing(option -> of(option).full())
            .thenComparingLong(option -> -(long) option.route().standing().localPreference())
            .thenComparingLong(option -> of(option).cost)
            .thenComparing(option -> of(option).route);

    /** What a route may take of an itinerary, as it may of an UPDATE. */
    private static final int MAX_BYTES = 3500;

    public static Computed of(Option option) {
        return requireNonNull(option.computed());
    }

    /** Applies the request's conditions and our import policy. Null if it starts on a crossing that we do not have. */
    public @Nullable Option option(Plant plant, Demand demand) {
        Crossing first = route.crossings().get(0);
        Neighbour neighbour = plant.neighbour(first.to().domain());
        Bundle bundle = neighbour == null ? null : neighbour.bundle(first.from(), first.to());
        if (neighbour == null || bundle == null) {
            return null;
        }
        PeerConfig peer = neighbour.config();
        Policy.Verdict verdict = Transit.judge(plant.config(), peer, route, beyond);
        Standing standing = new Standing(
                route,
                verdict.localPreference(),
                !peer.asn().equals(plant.config().asn()),
                0);
        Objection objection = objection(demand, verdict);
        objection = objection != null ? objection : demand.restriction().objection(plant, demand.from(), route);
        return new Option(
                RibRoute.computed(standing, verdict.lineage(), bundle, services, plant.grid()),
                objection == null,
                objection == null ? Option.Prospect.FEASIBLE : Option.Prospect.EXCLUDED,
                false,
                new Choice(standing, channel, enaw, 0, 0),
                Impairment.NONE,
                demand.limits(),
                services,
                objection,
                this);
    }

    private @Nullable Objection objection(Demand demand, Policy.Verdict verdict) {
        String refusal = verdict.refusal();
        if (refusal != null) {
            return new Objection(Cause.POLICY, refusal);
        }
        int bytes = Wire.Itinerary.newBuilder()
                .addAllCrossings(Values.crossings(route))
                .build()
                .getSerializedSize();
        return bytes > MAX_BYTES
                ? new Objection(Cause.NO_ROUTE, "it is too long to signal")
                : demand.rulesOut(route, services);
    }
}
