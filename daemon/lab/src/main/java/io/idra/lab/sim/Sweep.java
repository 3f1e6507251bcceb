package io.idra.lab.sim;

import io.idra.rwa.hierarchy.Aggregation;
import io.idra.speaker.config.LinkStateConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The values that an experiment tries in every combination. A repeated value counts once, and so does a
 * contender that a value means nothing to.
 */
public record Sweep(
        List<Contender> contenders,
        List<Double> loads,
        List<Duration> keepalives,
        List<Integer> converters,
        List<Integer> thresholds,
        List<Aggregation> aggregations) {
    private static final int MAX_VALUES = 50;

    /** @throws IllegalArgumentException naming the value that is out of range */
    public Sweep {
        contenders = distinct("strategy", contenders);
        loads = distinct("load", loads);
        keepalives = distinct("keepalive", keepalives);
        converters = distinct("converters", converters);
        loads.forEach(load -> Limits.check("load", load, 0.001, 100_000));
        thresholds = distinct("threshold", thresholds);
        aggregations = distinct("aggregation", aggregations);
        thresholds.forEach(threshold -> Limits.check("threshold", threshold, 1, LinkStateConfig.MAX_THRESHOLD));
    }

    /** With the daemon's default threshold and aggregation. */
    public Sweep(List<Contender> contenders, List<Double> loads, List<Duration> keepalives, List<Integer> converters) {
        this(
                contenders,
                loads,
                keepalives,
                converters,
                List.of(LinkStateConfig.DEFAULT.threshold()),
                List.of(LinkStateConfig.DEFAULT.aggregation()));
    }

    public boolean floods() {
        return contenders.stream().anyMatch(Contender::floods);
    }

    public boolean hasThreshold() {
        return contenders.stream().anyMatch(Contender::hasThreshold);
    }

    public boolean aggregates() {
        return contenders.stream().anyMatch(Contender::aggregates);
    }

    private static <T> List<T> distinct(String name, List<T> values) {
        List<T> distinct = values.stream().distinct().toList();
        if (distinct.isEmpty() || distinct.size() > MAX_VALUES) {
            throw new IllegalArgumentException(name + " takes 1 to " + MAX_VALUES + " values");
        }
        return distinct;
    }

    long size() {
        return contenders.stream()
                        .mapToLong(contender -> (long) thresholdsOf(contender).size()
                                * aggregationsOf(contender).size())
                        .sum()
                * loads.size()
                * keepalives.size()
                * converters.size();
    }

    private List<Integer> thresholdsOf(Contender contender) {
        return contender.hasThreshold() ? thresholds : thresholds.subList(0, 1);
    }

    private List<Aggregation> aggregationsOf(Contender contender) {
        return contender.aggregates() ? aggregations : aggregations.subList(0, 1);
    }

    /** In the order of the results. */
    public List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (Duration keepalive : keepalives) {
            for (Contender contender : contenders) {
                for (int pool : converters) {
                    for (Aggregation aggregation : aggregationsOf(contender)) {
                        for (int threshold : thresholdsOf(contender)) {
                            loads.forEach(load -> settings.add(
                                    new Setting(contender, load, keepalive, pool, threshold, aggregation)));
                        }
                    }
                }
            }
        }
        return settings;
    }
}
