package io.idra.lab.plan;

import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.server.text.BadInput;
import java.util.List;

/** What plans are drawn from: a topology, or the counts of a paper's network. */
public interface Blueprint {
    /** Takes what users type: the name of a built-in network, or else a file. */
    static Blueprint load(String source) throws BadInput {
        for (PaperNetwork network : PaperNetwork.values()) {
            if (source.equalsIgnoreCase(network.toString())) {
                return network;
            }
        }
        return of(Topologies.load(source));
    }

    static Blueprint of(Topology topology) {
        return new OfTopology(topology);
    }

    /** One line that gives the size. */
    String summary();

    int domains();

    /** Between domains. */
    int links();

    /** The directions of links in which policy lets every route through: towards a customer or a sibling. */
    default long fullFeeds() {
        return 2L * links();
    }

    /** The options play no part in what the seed decides. */
    Plan draw(PlanOptions options, long seed);

    /**
     * The same domains, in other areas.
     *
     * @param counts into how many parts the network is divided, then each of those, and so on; empty changes nothing
     * @throws IllegalArgumentException if the counts are out of range
     */
    default Blueprint inAreas(List<Integer> counts) {
        return counts.isEmpty() ? this : new Divided(this, counts);
    }
}
