package io.idra.rwa.hierarchy;

import io.idra.rwa.spectrum.Enaw;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** ALG3_H's weight of one channel of one course: the sum over the levels of {@code Fp = H x L / F}. */
public record Weight(List<Level> levels) {
    /** The least sum, then the highest F. */
    static final Comparator<Weight> LIGHTEST =
            Comparator.comparingLong(Weight::exactSum).thenComparingInt(weight -> -weight.free());

    /**
     * The part of a course at one level.
     *
     * @param delayMicros H
     * @param sensitive L, the number of links on which the channel is obstruct-sensitive
     * @param free F, the least number of fibres on which it is free
     */
    public record Level(int level, long delayMicros, int sensitive, int free) {
        /** With H in milliseconds. */
        public double fp() {
            return delayMicros / 1e3 * sensitive / free;
        }

        private Level plus(Level more) {
            return new Level(
                    level, delayMicros + more.delayMicros, sensitive + more.sensitive, Math.min(free, more.free));
        }
    }

    public Weight {
        levels = List.copyOf(levels);
    }

    /**
     * A crossing counts at the level of the region that it leaves.
     *
     * @param channel one that is free all along
     * @param limit the most free fibres at which a channel is obstruct-sensitive
     */
    public static Weight of(Course course, int channel, int limit) {
        Map<Integer, Level> levels = new TreeMap<>();
        for (Stage stage : course.stages()) {
            int level = stage.region().level();
            int free = stage.passage().figures().free(channel);
            int sensitive = sensitive(free, limit)
                    ? stage.region().inside().sensitiveLinks(stage.entry(), stage.exit(), channel, limit)
                    : 0;
            if (stage.door() != null) {
                int across = stage.door().way().figures().free(channel);
                sensitive += sensitive(across, limit) ? 1 : 0;
                free = Math.min(free, across);
            }
            levels.merge(level, new Level(level, stage.delayMicros(), sensitive, free), Level::plus);
        }
        return new Weight(List.copyOf(levels.values()));
    }

    /** The most free fibres at which a channel is obstruct-sensitive: Tp of the threshold. */
    public static int limit(int threshold, int percent) {
        return (int) Math.min(Enaw.UNBOUNDED - 1, (long) threshold * percent / 100);
    }

    static boolean sensitive(int free, int limit) {
        return free <= limit;
    }

    public double sum() {
        return levels.stream().mapToDouble(Level::fp).sum();
    }

    public int free() {
        return levels.stream().mapToInt(Level::free).min().orElse(Enaw.UNBOUNDED);
    }

    /** In fixed point, so that ties are exact. */
    long exactSum() {
        double sum = 0;
        for (Level level : levels) {
            sum += (double) level.delayMicros * level.sensitive * Enaw.load(level.free);
        }
        return (long) sum;
    }
}
