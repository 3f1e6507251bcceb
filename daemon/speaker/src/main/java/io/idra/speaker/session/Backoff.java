package io.idra.speaker.session;

import java.time.Duration;
import java.util.random.RandomGenerator;

/** The waits between tries at dialling: each twice the last, less up to a quarter (RFC 4271, section 10). */
final class Backoff {
    private static final long FIRST_NANOS = Duration.ofMillis(100).toNanos();

    private final long mostNanos;
    private final RandomGenerator random;
    private long nextNanos = FIRST_NANOS;

    Backoff(Duration most, RandomGenerator random) {
        this.mostNanos = most.toNanos();
        this.random = random;
    }

    Duration next() {
        long nanos = Math.min(nextNanos, mostNanos);
        nextNanos = 2 * nanos;
        return Duration.ofNanos(nanos - random.nextLong(nanos / 4 + 1));
    }

    void reset() {
        nextNanos = FIRST_NANOS;
    }
}
