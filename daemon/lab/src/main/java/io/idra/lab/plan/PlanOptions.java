package io.idra.lab.plan;

import io.idra.rwa.decision.Strategy;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import java.time.Duration;

/**
 * What every planned domain has in common.
 *
 * @param fibres on each link
 * @param converters at each border node
 */
public record PlanOptions(int fibres, int channels, Strategy strategy, int converters, Duration keepalive) {
    public static final Duration MIN_KEEPALIVE = Duration.ofMillis(10);

    /** Three must fit in BGP's longest hold time. */
    public static final Duration MAX_KEEPALIVE = Duration.ofSeconds(65_535 / 3);

    /** The OBGP+ paper's links, under the default strategy. */
    public static final PlanOptions DEFAULT = new PlanOptions(5, 12, Strategy.IDRA_PLUS, 0, Duration.ofSeconds(1));

    /** @throws IllegalArgumentException naming the value that is out of range */
    public PlanOptions {
        check("fibres", fibres, 1, LinkConfig.MAX_FIBRES);
        check("channels", channels, 1, Grid.MAX_CHANNELS);
        check("converters", converters == NodeConfig.UNLIMITED ? 0 : converters, 0, NodeConfig.MAX_CONVERTERS);
        check("keepalive (in ms)", keepalive.toMillis(), MIN_KEEPALIVE.toMillis(), MAX_KEEPALIVE.toMillis());
    }

    private static void check(String name, long value, long min, long max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be " + min + " to " + max + ", not " + value);
        }
    }

    public Grid grid() {
        return Grid.of(channels, 50, 191.35);
    }

    public PlanOptions withStrategy(Strategy other) {
        return new PlanOptions(fibres, channels, other, converters, keepalive);
    }
}
