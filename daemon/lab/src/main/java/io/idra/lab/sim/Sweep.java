package io.idra.lab.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The values that an experiment tries in every combination. A repeated value counts once. */
public record Sweep(
        List<Contender> contenders, List<Double> loads, List<Duration> keepalives, List<Integer> converters) {
    private static final int MAX_VALUES = 50;

    /** @throws IllegalArgumentException naming the value that is out of range */
    public Sweep {
        contenders = distinct("strategy", contenders);
        loads = distinct("load", loads);
        keepalives = distinct("keepalive", keepalives);
        converters = distinct("converters", converters);
        loads.forEach(load -> Limits.check("load", load, 0.001, 100_000));
    }

    private static <T> List<T> distinct(String name, List<T> values) {
        List<T> distinct = values.stream().distinct().toList();
        if (distinct.isEmpty() || distinct.size() > MAX_VALUES) {
            throw new IllegalArgumentException(name + " takes 1 to " + MAX_VALUES + " values");
        }
        return distinct;
    }

    int size() {
        return contenders.size() * loads.size() * keepalives.size() * converters.size();
    }

    /** In the order of the results. */
    List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        for (Duration keepalive : keepalives) {
            for (Contender contender : contenders) {
                for (int pool : converters) {
                    loads.forEach(load -> settings.add(new Setting(contender, load, keepalive, pool)));
                }
            }
        }
        return settings;
    }
}
