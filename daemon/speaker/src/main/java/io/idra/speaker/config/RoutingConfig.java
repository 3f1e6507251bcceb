package io.idra.speaker.config;

import io.idra.rwa.decision.Strategy;

/**
 * How routes are chosen.
 *
 * @param paths how many routes to an endpoint each peer is offered
 * @param attempts how many routes a request tries, under a strategy that cranks back
 */
public record RoutingConfig(Strategy strategy, int paths, int attempts) {
    public static final int MAX_PATHS = 16;
    public static final int MAX_ATTEMPTS = 64;

    public static RoutingConfig of(Strategy strategy) {
        return new RoutingConfig(strategy, strategy.defaultPaths(), 8);
    }
}
