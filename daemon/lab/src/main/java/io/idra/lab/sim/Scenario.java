package io.idra.lab.sim;

import io.idra.lab.plan.PaperNetwork;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.config.NodeConfig;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The papers' experiments, as defaults for whatever the user leaves open. */
public enum Scenario {
    /** No paper's: a first look at the strategies. */
    COMPARISON,
    OBGP_PLUS,
    IDRA,
    CONVERTERS,
    CONVERGENCE,
    IDTP,
    HIERARCHY;

    public static final Duration HOLDING = Duration.ofSeconds(500);

    /** In seconds, as RFC 4271 suggests. The link-state papers name none, and floods do not wait for it. */
    private static final int FLOODING_KEEPALIVE = 30;

    /** @param quick shrunk to a few minutes at most */
    public Sweep sweep(boolean quick) {
        List<Double> loads = quick ? List.of(250.0, 300.0) : List.of(100.0, 150.0, 200.0, 250.0, 300.0);
        List<Duration> keepalives = quick ? seconds(3) : seconds(1, 3, 5);
        List<Contender> speakers = Contender.of(Strategy.OBGP, Strategy.OBGP_PLUS, Strategy.IDRA, Strategy.IDRA_PLUS);
        List<Contender> all = Stream.concat(speakers.stream(), Stream.of(Contender.OMNISCIENT))
                .toList();
        List<Integer> none = List.of(0);
        return switch (this) {
            case COMPARISON -> new Sweep(all, List.of(300.0), seconds(1), none);
            case OBGP_PLUS -> new Sweep(Contender.of(Strategy.OBGP, Strategy.OBGP_PLUS), loads, keepalives, none);
            case IDRA -> new Sweep(all, loads, keepalives, none);
            case CONVERTERS ->
                new Sweep(
                        Contender.of(Strategy.IDRA),
                        quick ? List.of(300.0, 400.0) : List.of(200.0, 250.0, 300.0, 350.0, 400.0),
                        seconds(quick ? 3 : 1),
                        List.of(0, 5, 10));
            case CONVERGENCE -> new Sweep(speakers, List.of(200.0), quick ? seconds(3) : seconds(3, 5), none);
            case IDTP ->
                new Sweep(
                        Contender.of(
                                Strategy.PER_DOMAIN,
                                Strategy.STATIC_BALANCING,
                                Strategy.IDTP,
                                Strategy.IDTP_CCB,
                                Strategy.IDRA_PLUS),
                        quick ? List.of(150.0, 250.0) : List.of(150.0, 200.0, 250.0, 300.0),
                        seconds(FLOODING_KEEPALIVE),
                        List.of(NodeConfig.UNLIMITED),
                        quick ? List.of(1, 10) : List.of(1, 5, 10, 20),
                        List.of(LinkStateConfig.DEFAULT.aggregation()));
            case HIERARCHY ->
                new Sweep(
                        Contender.of(Strategy.FIRST_FIT, Strategy.ALG3H, Strategy.IDRA_PLUS),
                        quick ? List.of(250.0, 350.0) : List.of(200.0, 250.0, 300.0, 350.0),
                        seconds(FLOODING_KEEPALIVE),
                        none,
                        quick ? List.of(6) : List.of(1, 6, 12),
                        List.of(Aggregation.NONE, Aggregation.LAS, Aggregation.NAS));
        };
    }

    private static List<Duration> seconds(int... values) {
        return Arrays.stream(values).mapToObj(Duration::ofSeconds).toList();
    }

    /** The name of a built-in network. */
    public String topology() {
        return switch (this) {
            case IDTP -> PaperNetwork.IDTP.toString();
            case HIERARCHY -> PaperNetwork.HIERARCHY.toString();
            default -> Topologies.PAN_EUROPEAN;
        };
    }

    public int fibres() {
        return this == IDTP ? 1 : PlanOptions.DEFAULT.fibres();
    }

    public int channels() {
        return switch (this) {
            case CONVERTERS -> 14;
            case IDTP -> 8;
            case HIERARCHY -> 16;
            default -> PlanOptions.DEFAULT.channels();
        };
    }

    public Duration holding() {
        return this == IDTP ? Duration.ofMinutes(10) : HOLDING;
    }

    public int runs(boolean quick) {
        return switch (this) {
            case COMPARISON -> quick ? 3 : 10;
            case IDRA, IDTP, HIERARCHY -> quick ? 3 : 100;
            case OBGP_PLUS, CONVERTERS -> quick ? 5 : 100;
            case CONVERGENCE -> quick ? 10 : 100;
        };
    }

    public int requests(boolean quick) {
        return quick ? 1000 : 3000;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
