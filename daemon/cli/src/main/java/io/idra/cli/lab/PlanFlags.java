package io.idra.cli.lab;

import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.rwa.decision.Strategy;
import io.idra.server.config.Hocon;
import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.NodeConfig;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that shape the domains made from a topology. */
final class PlanFlags {
    @Option(
            names = {"--fibres", "--fibers"},
            paramLabel = "N",
            order = 10,
            description = "Fibres on each link. Default: ${DEFAULT-VALUE}.")
    int fibres = PlanOptions.DEFAULT.fibres();

    @Option(
            names = "--channels",
            paramLabel = "N",
            order = 11,
            description = "Channels on each fibre. Default: ${DEFAULT-VALUE}.")
    int channels = PlanOptions.DEFAULT.channels();

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            order = 12,
            description = "The routing strategy. Default: ${DEFAULT-VALUE}.")
    String strategy = PlanOptions.DEFAULT.strategy().toString();

    @Option(
            names = "--converters",
            paramLabel = "N",
            order = 13,
            description = "Wavelength converters at each border node, or unlimited. Default: ${DEFAULT-VALUE}.")
    String converters = NodeConfig.pool(PlanOptions.DEFAULT.converters());

    @Option(
            names = "--keepalive",
            paramLabel = "TIME",
            order = 14,
            description = "The keepalive interval, such as 500ms. Default: ${DEFAULT-VALUE}.")
    String keepalive = Hocon.value(PlanOptions.DEFAULT.keepalive());

    /** Reads a source, and says what it holds and what was adjusted. */
    Plan plan(String source, PrintWriter out) throws BadInput {
        PlanOptions options = options();
        Topology topology = Topologies.load(source);
        out.println(Printable.of(source + ": " + topology.summary()));
        return Plan.ofLab(topology, options);
    }

    private int pool() throws BadInput {
        try {
            return converters.equalsIgnoreCase("unlimited") ? NodeConfig.UNLIMITED : Integer.parseInt(converters);
        } catch (NumberFormatException e) {
            throw new BadInput("--converters " + Printable.quoted(converters) + ": write a whole number, or unlimited");
        }
    }

    private PlanOptions options() throws BadInput {
        Strategy named = Strategy.named(strategy)
                .orElseThrow(() -> new BadInput("--strategy " + Printable.quoted(strategy) + ": "
                        + Spelling.advice(strategy, List.of(Strategy.values()))));
        Duration interval;
        try {
            interval = Hocon.duration(keepalive, PlanOptions.MIN_KEEPALIVE, PlanOptions.MAX_KEEPALIVE);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--keepalive " + Printable.quoted(keepalive) + ": " + e.getMessage());
        }
        try {
            return new PlanOptions(fibres, channels, named, pool(), interval);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--" + e.getMessage());
        }
    }
}
