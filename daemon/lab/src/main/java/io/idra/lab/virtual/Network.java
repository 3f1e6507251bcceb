package io.idra.lab.virtual;

import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The hosts and the event queue. Events at the same time run in the order in which they were scheduled. */
public final class Network {
    /** Where virtual time starts: 2026-01-01. */
    public static final long EPOCH_NANOS = 1_767_225_600_000_000_000L;

    private record Scheduled(long time, long sequence, Runnable task) implements Comparable<Scheduled> {
        @Override
        public int compareTo(Scheduled other) {
            return time != other.time ? Long.compare(time, other.time) : Long.compare(sequence, other.sequence);
        }
    }

    final Conditions conditions;
    final SplittableRandom random;
    final List<Observer> observers = new ArrayList<>();
    private final Map<Name, Host> hosts = new LinkedHashMap<>();
    private final PriorityQueue<Scheduled> queue = new PriorityQueue<>();
    private long now = EPOCH_NANOS;
    private long sequence;

    /** Starts a speaker for each domain. */
    public Network(List<DomainConfig> domains, Conditions conditions, long seed) {
        this.conditions = conditions;
        this.random = new SplittableRandom(seed);
        domains.forEach(domain -> hosts.put(domain.name(), new Host(this, domain)));
        hosts.values().forEach(Host::start);
    }

    public void observe(Observer observer) {
        observers.add(observer);
    }

    public Collection<Host> hosts() {
        return hosts.values();
    }

    public @Nullable Host host(Name name) {
        return hosts.get(name);
    }

    public long now() {
        return now;
    }

    public void at(long time, Runnable task) {
        queue.add(new Scheduled(Math.max(now, time), sequence++, task));
    }

    /** Runs the next event if it is due by then, and otherwise moves the clock there and returns false. */
    public boolean step(long until) {
        if (queue.isEmpty() || queue.element().time > until) {
            now = Math.max(now, until);
            return false;
        }
        Scheduled next = queue.remove();
        now = next.time;
        next.task.run();
        return true;
    }

    public void runFor(Duration span) {
        runUntil(() -> false, span);
    }

    /** Returns whether the condition came true in time. It is tested after every event. */
    public boolean runUntil(BooleanSupplier condition, Duration most) {
        long until = now + most.toNanos();
        while (!condition.getAsBoolean()) {
            if (!step(until)) {
                return false;
            }
        }
        return true;
    }
}
