package io.idra.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Samples, and the one form in which the benchmarks print a result. */
final class Figures {
    /** Work that is timed. */
    interface Work {
        void run() throws Exception;
    }

    private Figures() {}

    static double millis(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    static double median(List<Double> samples) {
        return samples.stream().sorted().toList().get(samples.size() / 2);
    }

    static double medianMillis(int times, Work work) throws Exception {
        List<Double> samples = new ArrayList<>();
        for (int i = 0; i < times; i++) {
            samples.add(millis(work));
        }
        return median(samples);
    }

    /** Prints our figure beside that of a peer or a floor, and their ratio. */
    static void print(String what, double ours, String unit, String beside, double theirs) {
        System.out.printf(
                Locale.ROOT,
                "%-52s %10.2f %-4s  %-28s %10.2f  ratio %.2f%n",
                what,
                ours,
                unit,
                beside,
                theirs,
                ours / theirs);
    }
}
