package io.idra.server.host;

import io.idra.speaker.world.World;
import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Rings no later than the speaker's next deadline. Deadlines mostly move away, and that costs nothing here. */
final class Alarm {
    private final EventLoop loop;
    private final Clock clock;
    private final Runnable task;
    private long setForNanos = World.NEVER;
    private @Nullable Future<?> pending;

    Alarm(EventLoop loop, Clock clock, Runnable task) {
        this.loop = loop;
        this.clock = clock;
        this.task = task;
    }

    /** A deadline in the past rings once the sockets have had a turn. */
    void ringBy(long deadlineNanos) {
        if (deadlineNanos < setForNanos) {
            cancel();
            setForNanos = deadlineNanos;
            long now = clock.now();
            pending = loop.schedule(this::ring, Math.max(deadlineNanos, now) - now, TimeUnit.NANOSECONDS);
        }
    }

    private void ring() {
        pending = null;
        setForNanos = World.NEVER;
        task.run();
    }

    void cancel() {
        if (pending != null) {
            pending.cancel(false);
        }
        pending = null;
        setForNanos = World.NEVER;
    }
}
