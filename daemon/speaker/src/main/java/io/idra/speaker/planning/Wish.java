package io.idra.speaker.planning;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Restriction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A demand, and what more a PCE may ask of its path. A bound on latency is among the demand's limits.
 *
 * @param via what the path passes, in order
 * @param barredOn for some of our links, the channels not to use there
 * @param objective what to keep least among the routes that policy prefers; null leaves it to the strategy
 * @param firstFit take the lowest channel, and not the strategy's
 */
public record Wish(
        Demand demand,
        List<Waypoint> via,
        Map<Name, Set<Integer>> barredOn,
        double maxCost,
        double maxHops,
        @Nullable Measure objective,
        boolean firstFit) {

    /** Something that a path must pass. */
    public sealed interface Waypoint {
        /** @param adjacent at home, no other node may come between it and the waypoint before */
        record AtNode(Endpoint node, boolean adjacent) implements Waypoint {}

        /** One of our links, reached by way of the given end unless the path is at one of its ends already. */
        record OnLink(Name link, Endpoint end) implements Waypoint {}

        record InAs(long asn) implements Waypoint {}
    }

    public enum Measure {
        COST,
        HOPS,
        LATENCY
    }

    /** Whether the demand says it all. */
    public boolean plain() {
        return via.isEmpty()
                && barredOn.isEmpty()
                && maxCost == Double.POSITIVE_INFINITY
                && maxHops == Double.POSITIVE_INFINITY
                && (objective == null || objective == Measure.COST)
                && !firstFit;
    }

    /** Whether it asks more of the channel than its demand says. */
    public boolean bindsChannel() {
        return firstFit || !barredOn.isEmpty() || maxCost != Double.POSITIVE_INFINITY;
    }

    Wish and(Restriction more) {
        return new Wish(demand.and(more), via, barredOn, maxCost, maxHops, objective, firstFit);
    }

    boolean bars(Name link, int channel) {
        return barredOn.getOrDefault(link, Set.of()).contains(channel);
    }
}
