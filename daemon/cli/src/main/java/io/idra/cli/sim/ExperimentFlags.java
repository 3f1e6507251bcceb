package io.idra.cli.sim;

import io.idra.cli.lab.PlanWords;
import io.idra.cli.route.Quantities;
import io.idra.lab.plan.Blueprint;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Scenario;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.lab.sim.TrafficMatrix;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to simulate. One that is left out takes the scenario's value. */
final class ExperimentFlags {
    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            order = 1,
            description =
                    "A paper's experiment: obgp-plus, idra, converters, convergence, idtp or hierarchy. Other options override its values.")
    String scenarioName = Scenario.COMPARISON.toString();

    @Option(names = "--quick", order = 2, description = "Shrink the scenario to a few minutes at most.")
    boolean quick;

    @Option(
            names = "--topology",
            paramLabel = "SOURCE",
            order = 3,
            description = "A topology file, or pan-european (the default), idtp or hierarchy.")
    @Nullable
    String source;

    @Option(
            names = "--strategy",
            split = ",",
            paramLabel = "NAME",
            order = 4,
            description = "Routing strategies, or omniscient for a controller that sees every link.")
    List<String> strategies = new ArrayList<>();

    @Option(
            names = "--load",
            split = ",",
            paramLabel = "ERLANGS",
            order = 5,
            description = "Loads on the whole network. Default: 300.")
    List<Double> loads = new ArrayList<>();

    @Option(
            names = "--keepalive",
            split = ",",
            paramLabel = "TIME",
            converter = Quantities.Lifetime.class,
            order = 6,
            description = "Keepalive intervals. Default: 1s.")
    List<Duration> keepalives = new ArrayList<>();

    @Option(
            names = "--converters",
            split = ",",
            paramLabel = "N",
            order = 7,
            description = "Converters at each border node, or unlimited. Default: 0.")
    List<String> converters = new ArrayList<>();

    @Option(
            names = "--threshold",
            split = ",",
            paramLabel = "N",
            order = 7,
            description = "Set-ups between two floods, for the strategies that have a threshold. Default: 1.")
    List<Integer> thresholds = new ArrayList<>();

    @Option(
            names = "--aggregation",
            split = ",",
            paramLabel = "NAME",
            order = 7,
            description = "For first-fit and alg3h: las, nas or none. Default: las.")
    List<Aggregation> aggregations = new ArrayList<>();

    @Option(names = "--areas", split = ",", paramLabel = "N", order = 7, description = PlanWords.AREAS)
    List<Integer> areas = new ArrayList<>();

    @Option(
            names = "--holding",
            paramLabel = "TIME",
            converter = Quantities.Lifetime.class,
            order = 8,
            description = "The mean lifetime of a lightpath. Default: 500s.")
    @Nullable
    Duration holding;

    @Option(
            names = {"--fibres", "--fibers"},
            paramLabel = "N",
            order = 9,
            description = "Fibres on each link. Default: 5.")
    @Nullable
    Integer fibres;

    @Option(names = "--channels", paramLabel = "N", order = 10, description = "Channels on each fibre. Default: 12.")
    @Nullable
    Integer channels;

    @Option(
            names = "--destinations",
            paramLabel = "N",
            order = 11,
            description = "Domains that receive lightpaths; the others ask for them. Default: 10 in 28.")
    @Nullable
    Integer destinations;

    @Option(names = "--impairments", order = 12, description = "Count noise, dispersion and PMD.")
    boolean impairments;

    @Option(
            names = "--runs",
            paramLabel = "N",
            order = 13,
            description = "Runs of each setting, each on a new placement. Default: 10.")
    @Nullable
    Integer runs;

    @Option(
            names = "--requests",
            paramLabel = "N",
            order = 14,
            description = "Requests in each run, after the warm-up. Default: 3000.")
    @Nullable
    Integer requests;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 15,
            description = "The same seed gives the same output. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    Scenario scenario() throws BadInput {
        for (Scenario scenario : Scenario.values()) {
            if (scenario.toString().equalsIgnoreCase(scenarioName.replace("+", "-plus"))) {
                return scenario;
            }
        }
        throw unknown("--scenario", scenarioName, List.of(Scenario.values()));
    }

    /** @throws IllegalArgumentException with a message that starts with an option's name */
    Experiment experiment() throws BadInput {
        Scenario scenario = scenario();
        List<Contender> contenders = new ArrayList<>();
        for (String name : strategies) {
            contenders.add(Contender.named(name)
                    .orElseThrow(() -> unknown(
                            "--strategy",
                            name,
                            Stream.concat(Stream.of(Strategy.values()), Stream.of(Contender.OMNISCIENT))
                                    .toList())));
        }
        if (scenario == Scenario.CONVERGENCE && contenders.contains(Contender.OMNISCIENT)) {
            throw new BadInput("--strategy omniscient sends no messages, so it has no convergence to measure");
        }
        List<Integer> pools = new ArrayList<>();
        for (String text : converters) {
            pools.add(PlanWords.pool(text));
        }
        Sweep usual = scenario.sweep(quick);
        Sweep sweep = new Sweep(
                or(contenders, usual.contenders()),
                or(loads, usual.loads()),
                or(keepalives, usual.keepalives()),
                or(pools, usual.converters()),
                or(thresholds, usual.thresholds()),
                or(aggregations, usual.aggregations()));
        PlanWords.checkUse(
                sweep.contenders().stream()
                        .map(Contender::strategy)
                        .filter(Objects::nonNull)
                        .toList(),
                !thresholds.isEmpty(),
                !aggregations.isEmpty(),
                !areas.isEmpty());
        String name = Objects.requireNonNullElse(source, scenario.topology());
        Blueprint network = Blueprint.load(name);
        Testbed testbed = new Testbed(
                name,
                network.inAreas(areas),
                Objects.requireNonNullElse(fibres, scenario.fibres()),
                Objects.requireNonNullElse(channels, scenario.channels()),
                destinations == null ? TrafficMatrix.usual(network) : new TrafficMatrix.ToDestinations(destinations),
                impairments);
        return new Experiment(
                testbed,
                sweep,
                Objects.requireNonNullElse(holding, scenario.holding()),
                Objects.requireNonNullElse(runs, scenario.runs(quick)),
                Objects.requireNonNullElse(requests, scenario.requests(quick)),
                seed);
    }

    private static <T> List<T> or(List<T> given, List<T> usual) {
        return given.isEmpty() ? usual : given;
    }

    private static BadInput unknown(String option, String name, List<?> known) {
        return new BadInput(option + " " + Printable.quoted(name) + ": " + Spelling.advice(name, known));
    }
}
