package io.idra.speaker.world;

import java.util.Arrays;
import java.util.stream.LongStream;

/** How long things took, counted in fixed buckets. It is immutable, so another thread may read it. */
public final class Histogram {
    /** Each bucket's upper bound, which belongs to it. One more bucket takes the rest. */
    private static final long[] BOUNDS_NANOS = LongStream.of(
                    1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000)
            .map(millis -> millis * 1_000_000)
            .toArray();

    public static final Histogram EMPTY = new Histogram(new long[BOUNDS_NANOS.length + 1], 0);

    private final long[] counts;
    private final long sumNanos;

    private Histogram(long[] counts, long sumNanos) {
        this.counts = counts;
        this.sumNanos = sumNanos;
    }

    public Histogram plus(long nanos) {
        int found = Arrays.binarySearch(BOUNDS_NANOS, nanos);
        long[] next = counts.clone();
        next[found < 0 ? -found - 1 : found]++;
        return new Histogram(next, sumNanos + nanos);
    }

    /** One for each of {@link #counts}; the last is infinite. */
    public static double[] upperBoundsSeconds() {
        double[] bounds = new double[BOUNDS_NANOS.length + 1];
        Arrays.setAll(bounds, i -> i < BOUNDS_NANOS.length ? BOUNDS_NANOS[i] / 1e9 : Double.POSITIVE_INFINITY);
        return bounds;
    }

    /** Not cumulative. */
    public long[] counts() {
        return counts.clone();
    }

    public long sumNanos() {
        return sumNanos;
    }
}
