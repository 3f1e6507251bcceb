package io.idra.cli.sim;

import io.idra.cli.route.Quantities;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Scenario;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to simulate. One that is left out takes the scenario's value. */
final class ExperimentFlags {
    private static final Pattern SHELL_SAFE = Pattern.compile("[\\w./,+:@-]+");

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            order = 1,
            description =
                    "A paper's experiment: obgp-plus, idra, converters or convergence. Other options override its values.")
    String scenarioName = Scenario.COMPARISON.toString();

    @Option(names = "--quick", order = 2, description = "Shrink the scenario to about a minute.")
    boolean quick;

    @Option(
            names = "--topology",
            paramLabel = "SOURCE",
            order = 3,
            description = "A topology file or a built-in name. Default: ${DEFAULT-VALUE}.")
    String source = Topologies.PAN_EUROPEAN;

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
            description = "Converters at each border node. Default: 0.")
    List<Integer> converters = new ArrayList<>();

    @Option(
            names = "--holding",
            paramLabel = "TIME",
            converter = Quantities.Lifetime.class,
            order = 8,
            description = "The mean lifetime of a lightpath. Default: 500s.")
    Duration holding = Scenario.HOLDING;

    @Option(
            names = {"--fibres", "--fibers"},
            paramLabel = "N",
            order = 9,
            description = "Fibres on each link. Default: ${DEFAULT-VALUE}.")
    int fibres = PlanOptions.DEFAULT.fibres();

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
            contenders.add(Contender.named(name).orElseThrow(() -> unknown("--strategy", name, Contender.all())));
        }
        if (scenario == Scenario.CONVERGENCE && contenders.contains(Contender.OMNISCIENT)) {
            throw new BadInput("--strategy omniscient sends no messages, so it has no convergence to measure");
        }
        Sweep usual = scenario.sweep(quick);
        Sweep sweep = new Sweep(
                or(contenders, usual.contenders()),
                or(loads, usual.loads()),
                or(keepalives, usual.keepalives()),
                or(converters, usual.converters()));
        Topology topology = Topologies.load(source);
        Testbed testbed = new Testbed(
                source,
                topology,
                fibres,
                Objects.requireNonNullElse(channels, scenario.channels()),
                Objects.requireNonNullElse(destinations, Testbed.defaultDestinations(topology)),
                impairments);
        return new Experiment(
                testbed,
                sweep,
                holding,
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

    /** The command as it would be typed into a shell. */
    static String command(List<String> arguments) {
        return arguments.stream()
                .map(word -> SHELL_SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "idra ", ""));
    }
}
