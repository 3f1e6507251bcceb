package io.idra.rwa.decision;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What speakers tell each other under a strategy. Strategies interwork only if they share a model. */
public enum Model {
    PATH_VECTOR("path vectors"),
    REACHABILITY("abstracts with no costs"),
    COSTS("abstracts with costs"),
    HIERARCHY("a hierarchy of abstracts");

    private final String words;

    Model(String words) {
        this.words = words;
    }

    /** Whether origins compute routes from flooded abstracts, so that nobody offers them. */
    public boolean floods() {
        return this != PATH_VECTOR;
    }

    /** Whether {@code domain.area} and {@code routing.aggregation} are read. */
    public boolean aggregates() {
        return this == HIERARCHY;
    }

    public List<Strategy> strategies() {
        return Arrays.stream(Strategy.values())
                .filter(strategy -> strategy.model() == this)
                .toList();
    }

    @Override
    public String toString() {
        return words + strategies().stream().map(Strategy::toString).collect(Collectors.joining(", ", " (", ")"));
    }
}
