package io.idra.lab.sim;

import java.util.Map;

/**
 * What came of one setting's traffic, summed over the measured periods of its runs.
 *
 * @param blockedBy has every cause
 * @param attempts the routes tried, for blocked requests too
 * @param setUpNanos of all the lightpaths that were lit
 */
public record BlockingResult(
        Setting setting,
        long requests,
        Map<Blockage, Long> blockedBy,
        Estimate blockingRatio,
        Messages messages,
        long attempts,
        long setUpNanos) {

    public long blocked() {
        return blockedBy.values().stream().mapToLong(Long::longValue).sum();
    }

    /** NaN if nothing was lit. */
    public double meanSetUpMillis() {
        return (double) setUpNanos / 1e6 / (double) (requests - blocked());
    }
}
