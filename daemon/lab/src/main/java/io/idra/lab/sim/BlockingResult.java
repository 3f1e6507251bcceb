package io.idra.lab.sim;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What came of one setting's traffic, summed over the measured periods of its runs.
 *
 * @param blockedBy has every cause
 * @param byRun in the order of the runs
 * @param attempts the routes tried, for blocked requests too
 * @param setUpNanos of all the lightpaths that were lit
 */
public record BlockingResult(
        Setting setting,
        long requests,
        Map<Blockage, Long> blockedBy,
        List<RunFigures> byRun,
        Estimate blockingRatio,
        Messages messages,
        long attempts,
        long setUpNanos) {

    public long blocked() {
        return blockedBy.values().stream().mapToLong(Long::longValue).sum();
    }

    public Estimate estimate(ToDoubleFunction<RunFigures> figure) {
        return Estimate.of(byRun.stream().mapToDouble(figure));
    }

    /** NaN if nothing was lit. */
    public double meanSetUpMillis() {
        return (double) setUpNanos / 1e6 / (double) (requests - blocked());
    }
}
