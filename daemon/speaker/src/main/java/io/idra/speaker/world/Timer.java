package io.idra.speaker.world;

import java.time.Duration;

/** A task that runs once each time it is set. Setting it again moves it. */
public final class Timer {
    private final World world;
    private final TimerHeap heap;
    private final Runnable task;

    long deadline;
    long sequence;
    int index = -1;

    Timer(World world, TimerHeap heap, Runnable task) {
        this.world = world;
        this.heap = heap;
        this.task = task;
    }

    public void setAt(long nanos) {
        cancel();
        deadline = nanos;
        heap.add(this);
    }

    public void setIn(Duration delay) {
        setAt(world.now() + delay.toNanos());
    }

    /** Runs the task as soon as the present call is over, unless it is due by then anyway. */
    public void soon() {
        if (!isSet() || deadline > world.now()) {
            setAt(world.now());
        }
    }

    public boolean isSet() {
        return index >= 0;
    }

    public void cancel() {
        if (isSet()) {
            heap.remove(this);
        }
    }

    void fire() {
        cancel();
        task.run();
    }
}
