package io.idra.speaker.world;

import com.google.protobuf.Timestamp;
import io.idra.protocol.api.Event;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What every part of one speaker shares: the time, its timers, seeded randomness and the queue of actions. */
public final class World {
    public static final long NEVER = Long.MAX_VALUE;

    /** Timers fired by one call; the rest stay due, so that the host can serve its sockets in between. */
    private static final int TIMERS_PER_CALL = 256;

    private final SplittableRandom random;
    private final Queue<Action> actions = new ArrayDeque<>();
    private final TimerHeap timers = new TimerHeap();
    private long nowNanos;

    public World(long seed, long nowNanos) {
        this.random = new SplittableRandom(seed);
        this.nowNanos = nowNanos;
    }

    /** Nanoseconds since 1970. It never goes back. */
    public long now() {
        return nowNanos;
    }

    public void advanceTo(long nanos) {
        nowNanos = Math.max(nowNanos, nanos);
    }

    public RandomGenerator random() {
        return random;
    }

    /** Makes a timer, not yet set. */
    public Timer timer(Runnable task) {
        return new Timer(this, timers, task);
    }

    public long nextDeadline() {
        Timer first = timers.first();
        return first == null ? NEVER : first.deadline;
    }

    /** Fires the timers that are due, in order. One that is set during the call waits for the next call. */
    public void fireDueTimers() {
        long horizon = timers.nextSequence();
        for (int fired = 0; fired < TIMERS_PER_CALL; fired++) {
            Timer first = timers.first();
            if (first == null || first.deadline > nowNanos || first.sequence >= horizon) {
                return;
            }
            first.fire();
        }
    }

    public void ask(Action action) {
        actions.add(action);
    }

    public @Nullable Action nextAction() {
        return actions.poll();
    }

    /** Tells the operator, and returns the event as it was told. */
    public Event report(Event.Kind kind, String subject, String state, String message, boolean warning) {
        Event event = Event.newBuilder()
                .setTime(timestamp(nowNanos))
                .setKind(kind)
                .setSubject(subject)
                .setState(state)
                .setMessage(message)
                .setWarning(warning)
                .build();
        ask(new Action.Report(event));
        return event;
    }

    public static Timestamp timestamp(long nanos) {
        return Timestamp.newBuilder()
                .setSeconds(Math.floorDiv(nanos, 1_000_000_000))
                .setNanos(Math.floorMod(nanos, 1_000_000_000))
                .build();
    }
}
