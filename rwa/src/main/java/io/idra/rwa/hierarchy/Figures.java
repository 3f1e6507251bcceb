package io.idra.rwa.hierarchy;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Enaw;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The delay of a link or a passage, and on how many fibres each channel is free along it. */
public final class Figures {
    private final int delayMicros;
    private final int[] free;

    private Figures(int delayMicros, int[] free) {
        this.delayMicros = delayMicros;
        this.free = free;
    }

    public static Figures of(int delayMicros, int channels, IntUnaryOperator free) {
        int[] counts = new int[channels];
        Arrays.setAll(counts, channel -> Math.min(Enaw.UNBOUNDED, free.applyAsInt(channel)));
        return new Figures(delayMicros, counts);
    }

    /** Of a passage that starts and ends at the same node. */
    public static Figures nothing(int channels) {
        return of(0, channels, channel -> Enaw.UNBOUNDED);
    }

    /** A link's delay is at least 1, so that links of no given length are still counted. */
    public static int delayOf(Impairment link) {
        return Math.max(1, link.latencyNanos() / 1000);
    }

    public int delayMicros() {
        return delayMicros;
    }

    public int channels() {
        return free.length;
    }

    public int free(int channel) {
        return free[channel];
    }

    public List<Integer> free() {
        return Arrays.stream(free).boxed().toList();
    }

    /** This stretch and then another. */
    Figures then(Figures next) {
        return of(Impairment.sum(delayMicros, next.delayMicros), free.length, c -> Math.min(free[c], next.free[c]));
    }

    /** The better of each figure. They may come from different paths, so no one path need have them all. */
    public Figures best(Figures other) {
        return of(Math.min(delayMicros, other.delayMicros), free.length, c -> Math.max(free[c], other.free[c]));
    }

    /** The worse of each figure. */
    public Figures worst(Figures other) {
        return of(Math.max(delayMicros, other.delayMicros), free.length, c -> Math.min(free[c], other.free[c]));
    }

    /** Whether it is no worse in any figure. */
    boolean covers(Figures other) {
        for (int channel = 0; channel < free.length; channel++) {
            if (free[channel] < other.free[channel]) {
                return false;
            }
        }
        return delayMicros <= other.delayMicros;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Figures that && delayMicros == that.delayMicros && Arrays.equals(free, that.free);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(free) + delayMicros;
    }

    @Override
    public String toString() {
        return Arrays.toString(free) + " in " + delayMicros + " us";
    }
}
