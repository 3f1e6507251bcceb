package io.idra.lab.sim;

import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topology;
import io.idra.rwa.decision.Strategy;
import java.util.Objects;

/**
 * The network of an experiment.
 *
 * @param source the topology's name or file, as the user gave it
 * @param destinations how many domains receive lightpaths; all the others ask for them
 */
public record Testbed(
        String source, Topology topology, int fibres, int channels, int destinations, boolean impairments) {
    /** @throws IllegalArgumentException naming the value that is out of range */
    public Testbed {
        if (topology.sites().size() < 2 || topology.links().isEmpty()) {
            throw new IllegalArgumentException("topology needs at least two domains and a link");
        }
        Limits.check("destinations", destinations, 1, topology.sites().size() - 1);
    }

    /** The papers' proportion: 10 of 28. */
    public static int defaultDestinations(Topology topology) {
        return Math.max(1, Math.round(topology.sites().size() * 10f / 28));
    }

    PlanOptions options(Setting setting) {
        Strategy strategy = Objects.requireNonNullElse(setting.contender().strategy(), Strategy.IDRA_PLUS);
        return new PlanOptions(fibres, channels, strategy, setting.converters(), setting.keepalive());
    }

    /** Counting each direction. */
    long sessions() {
        return 2L * topology.links().size();
    }

    /** A generous estimate of the heap that one run takes: its routes, its links' ledgers and its lightpaths. */
    long bytesPerRun(double load) {
        long routes = sessions() * destinations * Strategy.IDRA_PLUS.defaultPaths();
        long links = sessions() + 15L * topology.sites().size();
        return routes * (1500 + 40L * channels) + links * channels * (100 + 8L * fibres) + (long) (load * 20_000);
    }
}
