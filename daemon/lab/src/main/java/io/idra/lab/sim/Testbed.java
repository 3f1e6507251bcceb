package io.idra.lab.sim;

import io.idra.lab.plan.Blueprint;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topology;
import io.idra.rwa.decision.Strategy;
import java.util.Objects;

/**
 * The network of an experiment.
 *
 * @param source the topology's name or file, as the user gave it
 */
public record Testbed(
        String source, Blueprint network, int fibres, int channels, TrafficMatrix traffic, boolean impairments) {
    /** @throws IllegalArgumentException naming the value that is out of range */
    public Testbed {
        if (network.domains() < 2 || network.links() == 0) {
            throw new IllegalArgumentException("topology needs at least two domains and a link");
        }
        if (traffic instanceof TrafficMatrix.ToDestinations destinations) {
            Limits.check("destinations", destinations.count(), 1, network.domains() - 1);
        }
    }

    /** @param destinations how many domains receive lightpaths; all the others ask for them */
    public Testbed(String source, Topology topology, int fibres, int channels, int destinations, boolean impairments) {
        this(
                source,
                Blueprint.of(topology),
                fibres,
                channels,
                new TrafficMatrix.ToDestinations(destinations),
                impairments);
    }

    /** How many domains receive lightpaths. */
    public int destinations() {
        return traffic.destinations(network.domains());
    }

    PlanOptions options(Setting setting) {
        Strategy strategy = Objects.requireNonNullElse(setting.contender().strategy(), Strategy.IDRA_PLUS);
        return new PlanOptions(fibres, channels, strategy, setting.converters(), setting.keepalive())
                .withFlooding(setting.threshold(), setting.aggregation());
    }

    /** Counting each direction. */
    long sessions() {
        return 2L * network.links();
    }

    /** A generous estimate of the heap that one run takes: its routes, its links' ledgers and its lightpaths. */
    long bytesPerRun(double load) {
        // Every other direction carries only the routes of customers.
        long feeds = network.fullFeeds() + (sessions() - network.fullFeeds()) / 16;
        long routes = feeds * traffic.endpoints(network.domains()) * Strategy.IDRA_PLUS.defaultPaths();
        long links = sessions() + 15L * network.domains();
        return routes * (1000 + 30L * channels)
                + sessions() * 10_000
                + links * channels * (100 + 8L * fibres)
                + (long) (load * 20_000);
    }
}
