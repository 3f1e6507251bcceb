package io.idra.lab.plan;

import io.idra.lab.topology.Topology;

/** Each site of a topology is a domain, and the seed decides only how many nodes it has. */
record OfTopology(Topology topology) implements Blueprint {
    @Override
    public String summary() {
        return topology.summary();
    }

    @Override
    public int domains() {
        return topology.sites().size();
    }

    @Override
    public int links() {
        return topology.links().size();
    }

    @Override
    public long fullFeeds() {
        return topology.links().stream()
                .mapToLong(link -> switch (link.relation()) {
                    case SIBLING -> 2;
                    case CUSTOMER, PROVIDER -> 1;
                    case PEER -> 0;
                })
                .sum();
    }

    @Override
    public Plan draw(PlanOptions options, long seed) {
        return Plan.draw(topology, options, seed);
    }
}
