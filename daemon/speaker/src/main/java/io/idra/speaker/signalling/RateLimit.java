package io.idra.speaker.signalling;

/** A token bucket that holds one second's worth. */
final class RateLimit {
    private static final long SECOND_NANOS = 1_000_000_000;

    /** When the bucket would be full again. */
    private long fullAtNanos;

    boolean take(long nowNanos, int perSecond) {
        long next = Math.max(fullAtNanos, nowNanos) + SECOND_NANOS / perSecond;
        if (next - nowNanos > SECOND_NANOS) {
            return false;
        }
        fullAtNanos = next;
        return true;
    }
}
