package io.idra.cli.lab;

import io.idra.lab.plan.Blueprint;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.server.config.Hocon;
import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.NodeConfig;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--threshold",
            paramLabel = "N",
            order = 15,
            description = "Set-ups between two floods, for the strategies that have a threshold. Default: 1.")
    @Nullable
    Integer threshold;

    @Option(
            names = "--aggregation",
            paramLabel = "NAME",
            order = 16,
            description = "For first-fit and alg3h: las, nas or none. Default: las.")
    @Nullable
    Aggregation aggregation;

    @Option(names = "--areas", split = ",", paramLabel = "N", order = 17, description = PlanWords.AREAS)
    List<Integer> areas = new ArrayList<>();

    /** Reads a source, and says what it holds and what was adjusted. */
    Plan plan(String source, PrintWriter out) throws BadInput {
        PlanOptions options = options();
        PlanWords.checkUse(List.of(options.strategy()), threshold != null, aggregation != null, !areas.isEmpty());
        Blueprint network;
        try {
            network = Blueprint.load(source).inAreas(areas);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--" + e.getMessage());
        }
        out.println(Printable.of(source + ": " + network.summary()));
        return Plan.ofLab(network, options);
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
            return new PlanOptions(fibres, channels, named, PlanWords.pool(converters), interval)
                    .withFlooding(threshold, aggregation);
        } catch (IllegalArgumentException e) {
            throw new BadInput("--" + e.getMessage());
        }
    }
}
