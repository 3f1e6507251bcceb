package io.idra.server.host;

/**
 * Counts the calls made to something slow: the store or the driver.
 *
 * @param nanos from asking to hearing back, over all calls
 * @param failing whether the latest call failed
 */
public record Activity(long calls, long failures, long nanos, boolean failing) {
    static final Activity NONE = new Activity(0, 0, 0, false);

    Activity plus(long callNanos, boolean failed) {
        return new Activity(calls + 1, failed ? failures + 1 : failures, nanos + callNanos, failed);
    }
}
