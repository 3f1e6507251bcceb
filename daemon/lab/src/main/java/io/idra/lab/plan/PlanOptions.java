package io.idra.lab.plan;

import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.route.Area;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.LinkStateConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.RoutingConfig;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What every planned domain has in common.
 *
 * @param fibres on each link
 * @param converters at each border node
 * @param linkState but for its area, which each domain has of its own
 */
public record PlanOptions(
        int fibres, int channels, Strategy strategy, int converters, Duration keepalive, LinkStateConfig linkState) {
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
        check("threshold", linkState.threshold(), 1, LinkStateConfig.MAX_THRESHOLD);
    }

    public PlanOptions(int fibres, int channels, Strategy strategy, int converters, Duration keepalive) {
        this(fibres, channels, strategy, converters, keepalive, LinkStateConfig.DEFAULT);
    }

    private static void check(String name, long value, long min, long max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be " + min + " to " + max + ", not " + value);
        }
    }

    public Grid grid() {
        return Grid.of(channels, 50, 191.35);
    }

    /** @param threshold null to keep it, and likewise the aggregation */
    public PlanOptions withFlooding(@Nullable Integer threshold, @Nullable Aggregation aggregation) {
        return with(new LinkStateConfig(
                linkState.area(),
                Objects.requireNonNullElse(threshold, linkState.threshold()),
                Objects.requireNonNullElse(aggregation, linkState.aggregation()),
                linkState.sensitivityPercent(),
                linkState.refresh()));
    }

    public PlanOptions withRefresh(Duration refresh) {
        return with(new LinkStateConfig(
                linkState.area(),
                linkState.threshold(),
                linkState.aggregation(),
                linkState.sensitivityPercent(),
                refresh));
    }

    private PlanOptions with(LinkStateConfig other) {
        return new PlanOptions(fibres, channels, strategy, converters, keepalive, other);
    }

    RoutingConfig routing(Area area) {
        RoutingConfig usual = RoutingConfig.of(strategy);
        return new RoutingConfig(
                strategy,
                usual.paths(),
                usual.attempts(),
                new LinkStateConfig(
                        strategy.model().aggregates() ? area : Area.ROOT,
                        linkState.threshold(),
                        linkState.aggregation(),
                        linkState.sensitivityPercent(),
                        linkState.refresh()));
    }
}
