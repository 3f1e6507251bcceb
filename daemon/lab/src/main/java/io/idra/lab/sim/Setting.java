package io.idra.lab.sim;

import io.idra.rwa.hierarchy.Aggregation;
import io.idra.speaker.config.LinkStateConfig;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One point of an experiment.
 *
 * @param load in Erlangs, for the whole network
 * @param converters at each border node
 * @param threshold null exactly if the contender has none
 * @param aggregation likewise
 */
public record Setting(
        Contender contender,
        double load,
        Duration keepalive,
        int converters,
        @Nullable Integer threshold,
        @Nullable Aggregation aggregation) {
    public Setting {
        threshold = contender.hasThreshold()
                ? Objects.requireNonNullElse(threshold, LinkStateConfig.DEFAULT.threshold())
                : null;
        aggregation = contender.aggregates()
                ? Objects.requireNonNullElse(aggregation, LinkStateConfig.DEFAULT.aggregation())
                : null;
    }

    public Setting(Contender contender, double load, Duration keepalive, int converters) {
        this(contender, load, keepalive, converters, null, null);
    }

    public Setting with(Contender other) {
        return new Setting(other, load, keepalive, converters, threshold, aggregation);
    }

    public Setting withThreshold(int other) {
        return new Setting(contender, load, keepalive, converters, other, aggregation);
    }

    public Setting withAggregation(Aggregation other) {
        return new Setting(contender, load, keepalive, converters, threshold, other);
    }
}
