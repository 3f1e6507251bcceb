package io.idra.lab.sim;

import io.idra.rwa.decision.Strategy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who routes in a run.
 *
 * @param strategy that of every speaker; null for the controller that sees every link
 */
public record Contender(@Nullable Strategy strategy) {
    public static final Contender OMNISCIENT = new Contender(null);

    public static List<Contender> of(Strategy... strategies) {
        return Arrays.stream(strategies).map(Contender::new).toList();
    }

    public static List<Contender> all() {
        return Stream.concat(Strategy.pathVector().stream().map(Contender::new), Stream.of(OMNISCIENT))
                .toList();
    }

    public static Optional<Contender> named(String name) {
        return name.strip().equalsIgnoreCase(OMNISCIENT.toString())
                ? Optional.of(OMNISCIENT)
                : Strategy.named(name).map(Contender::new);
    }

    public boolean floods() {
        return strategy != null && strategy.model().floods();
    }

    public boolean hasThreshold() {
        return strategy != null && strategy.hasThreshold();
    }

    public boolean aggregates() {
        return strategy != null && strategy.model().aggregates();
    }

    @Override
    public String toString() {
        return strategy == null ? "omniscient" : strategy.toString();
    }
}
