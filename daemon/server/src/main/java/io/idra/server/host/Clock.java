package io.idra.server.host;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Nanoseconds since 1970 that never step, whatever is done to the system's clock once the daemon has started. */
final class Clock {
    private final long offsetNanos = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()) - System.nanoTime();

    long now() {
        return System.nanoTime() + offsetNanos;
    }
}
