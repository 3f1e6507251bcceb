package io.idra.lab.plan;

import io.idra.lab.topology.Topology;
import io.idra.rwa.route.Area;
import java.util.List;

/**
 * A topology made into domains. {@link DomainFiles} writes it out for daemons, and {@link DomainConfigs} gives the same
 * domains as values.
 */
public record Plan(PlanOptions options, List<PlannedDomain> domains) {
    private static final long LAB_SEED = 1;

    public Plan {
        domains = List.copyOf(domains);
    }

    /** The same topology always gives the same lab. */
    public static Plan ofLab(Topology topology, PlanOptions options) {
        return ofLab(Blueprint.of(topology), options);
    }

    public static Plan ofLab(Blueprint blueprint, PlanOptions options) {
        return blueprint.draw(options, LAB_SEED);
    }

    /** The seed decides how many nodes each domain has; the options play no part in that. */
    public static Plan draw(Topology topology, PlanOptions options, long seed) {
        return new Plan(options, new Planner(topology, seed).domains());
    }

    public boolean hasAreas() {
        return domains.stream().anyMatch(domain -> domain.area().depth() > 0);
    }

    public Plan withoutAreas() {
        return new Plan(
                options, domains.stream().map(domain -> domain.in(Area.ROOT)).toList());
    }
}
