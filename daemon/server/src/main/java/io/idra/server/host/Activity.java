package io.idra.server.host;

import io.idra.speaker.world.Histogram;

/**
 * Counts the calls made to something slow: the store or the driver.
 *
 * @param times from asking to hearing back
 * @param failing whether the latest call failed
 */
public record Activity(Histogram times, long failures, boolean failing) {
    static final Activity NONE = new Activity(Histogram.EMPTY, 0, false);

    Activity plus(long callNanos, boolean failed) {
        return new Activity(times.plus(callNanos), failed ? failures + 1 : failures, failed);
    }
}
