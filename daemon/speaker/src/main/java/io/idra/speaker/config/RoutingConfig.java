package io.idra.speaker.config;

import io.idra.rwa.decision.Model;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Area;

/**
 * How routes are chosen.
 *
 * @param paths how many routes to an endpoint each peer is offered
 * @param attempts how many routes a request tries, under a strategy that cranks back
 */
public record RoutingConfig(Strategy strategy, int paths, int attempts, LinkStateConfig linkState) {
    public static final int MAX_PATHS = 16;
    public static final int MAX_ATTEMPTS = 64;

    public RoutingConfig(Strategy strategy, int paths, int attempts) {
        this(strategy, paths, attempts, LinkStateConfig.DEFAULT);
    }

    /** The area that counts: only a hierarchy has any. */
    public Area area() {
        return strategy.model() == Model.HIERARCHY ? linkState.area() : Area.ROOT;
    }

    public static RoutingConfig of(Strategy strategy) {
        return new RoutingConfig(strategy, strategy.defaultPaths(), strategy.defaultAttempts());
    }
}
