package io.idra.cli.lab;

import io.idra.rwa.decision.Strategy;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.speaker.config.NodeConfig;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What labs and the simulator read alike. */
public final class PlanWords {
    public static final String AREAS =
            "For first-fit and alg3h: 4 makes four areas, 2,3 makes two of three each, and 1 makes none.";

    private PlanWords() {}

    public static int pool(String text) throws BadInput {
        try {
            return text.equalsIgnoreCase("unlimited") ? NodeConfig.UNLIMITED : Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new BadInput("--converters " + Printable.quoted(text) + ": write a whole number, or unlimited");
        }
    }

    /** Refuses an option that was given and that none of the strategies would read. */
    public static void checkUse(List<Strategy> strategies, boolean threshold, boolean aggregation, boolean areas)
            throws BadInput {
        checkUse("--threshold", threshold, strategies, Strategy::hasThreshold);
        checkUse(
                "--aggregation",
                aggregation,
                strategies,
                strategy -> strategy.model().aggregates());
        checkUse("--areas", areas, strategies, strategy -> strategy.model().aggregates());
    }

    private static void checkUse(String option, boolean given, List<Strategy> strategies, Predicate<Strategy> reads)
            throws BadInput {
        if (given && strategies.stream().noneMatch(reads)) {
            throw new BadInput(option + " needs a --strategy that uses it: "
                    + Stream.of(Strategy.values())
                            .filter(reads)
                            .map(Strategy::toString)
                            .collect(Collectors.joining(", ")));
        }
    }
}
