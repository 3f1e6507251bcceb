package io.idra.rwa.linkstate;

import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import java.util.List;
import java.util.Map;

/**
 * What a domain's abstract says of it.
 *
 * @param passages the virtual links' costs
 * @param commonCost that of any other passage between two nodes
 */
public record Chart(
        Name domain,
        List<Name> services,
        Map<Name, Spot> nodes,
        Map<Hop, Integer> passages,
        int commonCost,
        List<Exit> exits) {
    /**
     * A border node or an endpoint.
     *
     * @param island nodes that are joined inside the domain have the same; 0 if it is down
     */
    public record Spot(boolean endpoint, int island, boolean pool) {}

    /** A crossing out of the domain. */
    public record Exit(Crossing crossing, Slope slope, int cost) {}

    /** The cost of the way between two of its nodes, or {@link Costs#NONE}. */
    public int passage(Endpoint a, Endpoint b) {
        Spot one = nodes.get(a.node());
        Spot other = nodes.get(b.node());
        if (one == null || other == null || one.island == 0 || one.island != other.island) {
            return Costs.NONE;
        }
        return a.equals(b) ? 0 : passages.getOrDefault(new Hop(a, b), commonCost);
    }

    public boolean hasPool(Endpoint node) {
        Spot spot = nodes.get(node.node());
        return spot != null && spot.pool;
    }
}
