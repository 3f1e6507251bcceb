package io.idra.lab.sim;

import io.idra.lab.plan.PlanOptions;
import io.idra.rwa.decision.Strategy;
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
    CONVERGENCE;

    public static final Duration HOLDING = Duration.ofSeconds(500);

    /** @param quick shrunk to about a minute */
    public Sweep sweep(boolean quick) {
        List<Double> loads = quick ? List.of(200.0, 250.0, 300.0) : List.of(100.0, 150.0, 200.0, 250.0, 300.0);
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
        };
    }

    private static List<Duration> seconds(int... values) {
        return Arrays.stream(values).mapToObj(Duration::ofSeconds).toList();
    }

    public int channels() {
        return this == CONVERTERS ? 14 : PlanOptions.DEFAULT.channels();
    }

    public int runs(boolean quick) {
        return switch (this) {
            case COMPARISON -> quick ? 3 : 10;
            case IDRA -> quick ? 3 : 100;
            case OBGP_PLUS, CONVERTERS -> quick ? 5 : 100;
            case CONVERGENCE -> quick ? 10 : 100;
        };
    }

    public int requests(boolean quick) {
        return quick ? 1500 : 3000;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
