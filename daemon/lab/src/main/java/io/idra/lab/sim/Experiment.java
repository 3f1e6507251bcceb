package io.idra.lab.sim;

import java.time.Duration;

/**
 * What to simulate.
 *
 * @param holding the mean lifetime of a lightpath
 * @param requests in each run, after the warm-up
 */
public record Experiment(Testbed testbed, Sweep sweep, Duration holding, int runs, int requests, long seed) {
    public static final int WARM_UP_HOLDINGS = 5;

    private static final int MAX_RUNS = 200_000;
    private static final double MAX_KEEPALIVES = 2e9;
    private static final Duration LONGEST_RUN = Duration.ofDays(50 * 365);

    /** @throws IllegalArgumentException with a message that starts with the name of the value to change */
    public Experiment {
        Limits.check("runs", runs, 1, 10_000);
        Limits.check("requests", requests, 1, 100_000_000);
        Limits.check("holding (in seconds)", holding.toMillis() / 1e3, 1, 86_400 * 365);
        if (sweep.size() * runs > MAX_RUNS) {
            throw new IllegalArgumentException(
                    "runs: " + sweep.size() + " settings of " + runs + " runs are more than " + MAX_RUNS + " in all");
        }
        for (Setting setting : sweep.settings()) {
            Duration keepalive = testbed.options(setting).keepalive();
            double millis = (WARM_UP_HOLDINGS + requests / setting.load()) * (double) holding.toMillis();
            if (millis > (double) LONGEST_RUN.toMillis()) {
                throw new IllegalArgumentException("requests: a run would cover more than 50 years;"
                        + " ask for fewer, or raise the load, or shorten the holding time");
            }
            double keepalives = (double) testbed.sessions() * millis / (double) keepalive.toMillis();
            if (setting.contender().strategy() != null && keepalives > MAX_KEEPALIVES) {
                throw new IllegalArgumentException("keepalive: a run would send " + Math.round(keepalives / 1e9)
                        + " billion keepalives, and the limit is 2; lengthen the interval, shorten the holding time,"
                        + " raise the load or ask for fewer requests");
            }
        }
    }

    long warmUpNanos() {
        return WARM_UP_HOLDINGS * holding.toNanos();
    }
}
