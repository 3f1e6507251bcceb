package io.idra.speaker.signalling;

import io.idra.protocol.driver.CrossConnect;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Calls to the driver. Each cross-connect has one wish, connected or not, which is tried with back-off until it comes
 * true or is replaced. Its calls never overlap, so a disconnect cannot overtake the connect that it undoes.
 */
final class DriverCalls {
    private static final int MAX_CALLS = 64;
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(30);

    /** Told the result of each try at the present wish. */
    interface Listener {
        void tried(@Nullable String error, int failures);
    }

    private record Wish(boolean connect, CrossConnect crossConnect, Listener listener) {}

    private final class Job {
        final Timer retry = world.timer(() -> start(this));
        Wish wish;

        @Nullable
        Wish calling;

        int failures;

        Job(Wish wish) {
            this.wish = wish;
        }
    }

    private final World world;
    private final Map<String, Job> jobs = new HashMap<>();
    private final Map<Long, Job> calls = new HashMap<>();
    private final Set<Job> ready = new LinkedHashSet<>();
    private long lastCall;

    DriverCalls(World world) {
        this.world = world;
    }

    void wish(boolean connect, CrossConnect crossConnect, Listener listener) {
        Wish wish = new Wish(connect, crossConnect, listener);
        Job job = jobs.computeIfAbsent(crossConnect.getId(), id -> new Job(wish));
        job.wish = wish;
        job.failures = 0;
        job.retry.cancel();
        if (job.calling == null) {
            start(job);
        }
    }

    private void start(Job job) {
        ready.add(job);
        dispatch();
    }

    private void dispatch() {
        while (calls.size() < MAX_CALLS && !ready.isEmpty()) {
            Job job = ready.iterator().next();
            ready.remove(job);
            job.calling = job.wish;
            calls.put(++lastCall, job);
            world.ask(new Action.Program(lastCall, job.wish.connect, job.wish.crossConnect));
        }
    }

    @SuppressWarnings("ReferenceEquality") // an equal wish made later still wants its own call
    void programmed(long call, @Nullable String error) {
        Job job = calls.remove(call);
        if (job == null) {
            return;
        }
        Wish wish = job.wish;
        boolean outdated = job.calling != wish;
        job.calling = null;
        if (outdated) {
            ready.add(job);
        } else if (error == null) {
            jobs.remove(wish.crossConnect.getId());
            wish.listener.tried(null, job.failures);
        } else {
            job.retry.setIn(Backoff.after(job.failures++, FIRST_RETRY, LONGEST_RETRY, world.random()));
            wish.listener.tried(error, job.failures);
        }
        dispatch();
    }
}
