package io.idra.speaker.world;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** Waits that double from one failure to the next. */
public final class Backoff {
    private Backoff() {}

    /** Shortened by up to a quarter at random, so that retries which began together drift apart. */
    public static Duration after(int earlierFailures, Duration first, Duration longest, RandomGenerator random) {
        double nanos = Math.min((double) longest.toNanos(), Math.scalb((double) first.toNanos(), earlierFailures));
        return Duration.ofNanos((long) (nanos * (1 - random.nextDouble() / 4)));
    }
}
