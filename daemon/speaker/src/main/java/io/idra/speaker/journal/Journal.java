package io.idra.speaker.journal;

import com.google.protobuf.MessageLite;
import io.idra.protocol.api.Event;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Group commit. One commit is under way at a time, and whatever is written meanwhile goes into the next, the newest
 * value of each row only. Writes therefore become durable in order, and those of one call together: a channel can be
 * reused as soon as the write that frees it has been made.
 *
 * <p>A write that only tidies up, and that a restart would make again, need not cost a commit of its own. It is made
 * "later": with the next commit, or after a moment if there is none. It keeps its place in the order.
 *
 * <p>A failed commit loses nothing. Its rows are tried again, and until that works the journal is {@link #failing}.
 */
public final class Journal {
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration LATER = Duration.ofMillis(100);

    /** Told whether everything written before it was registered has become durable. */
    public interface Waiter {
        void committed(boolean durable);
    }

    private record Key(Row.Table table, String key) {}

    private final World world;
    private final Timer flush;
    private final Timer overdue;
    private Map<Key, Row> open = new LinkedHashMap<>();
    private List<Waiter> openWaiters = new ArrayList<>();
    private Map<Key, Row> sent = Map.of();
    private List<Waiter> sentWaiters = new ArrayList<>();
    private @Nullable String failure;
    /** Something that is open must not wait. */
    private boolean pressing;

    private boolean stopping;

    public Journal(World world) {
        this.world = world;
        this.flush = world.timer(this::flush);
        this.overdue = world.timer(this::press);
    }

    public void put(Row.Table table, String key, MessageLite value) {
        putLater(table, key, value);
        press();
    }

    public void delete(Row.Table table, String key) {
        deleteLater(table, key);
        press();
    }

    public void putLater(Row.Table table, String key, MessageLite value) {
        write(new Row(table, key, value.toByteString()));
    }

    public void deleteLater(Row.Table table, String key) {
        write(new Row(table, key, null));
    }

    private void write(Row row) {
        open.put(new Key(row.table(), row.key()), row);
        if (stopping) {
            press();
        } else if (!overdue.isSet()) {
            overdue.setIn(LATER);
        }
    }

    private void press() {
        pressing = true;
        schedule();
    }

    /** The waiter is never called before this returns. */
    public void afterCommit(Waiter waiter) {
        (open.isEmpty() && !sent.isEmpty() ? sentWaiters : openWaiters).add(waiter);
        schedule();
    }

    /** Runs the task once everything written so far is durable, however many tries that takes. */
    public void onceDurable(Runnable task) {
        afterCommit(durable -> {
            if (durable) {
                task.run();
            } else {
                onceDurable(task);
            }
        });
    }

    public boolean failing() {
        return failure != null;
    }

    public @Nullable String failure() {
        return failure;
    }

    private void schedule() {
        if (sent.isEmpty() && !flush.isSet()) {
            flush.soon();
        }
    }

    /** Asks for a commit now if none is under way, and leaves nothing for later from now on. */
    public void shutdown() {
        stopping = true;
        pressing = true;
        flush();
    }

    private void flush() {
        if (!sent.isEmpty()) {
            return;
        }
        pressing = false;
        flush.cancel();
        overdue.cancel();
        List<Waiter> waiters = openWaiters;
        openWaiters = new ArrayList<>();
        if (open.isEmpty()) {
            waiters.forEach(waiter -> waiter.committed(true));
            return;
        }
        sent = open;
        sentWaiters = waiters;
        open = new LinkedHashMap<>();
        world.ask(new Action.Commit(List.copyOf(sent.values())));
    }

    public void committed(@Nullable String error) {
        if (sent.isEmpty()) {
            return;
        }
        List<Waiter> waiters = sentWaiters;
        sentWaiters = new ArrayList<>();
        if (error != null) {
            sent.forEach(open::putIfAbsent);
            waiters.addAll(openWaiters);
            openWaiters = new ArrayList<>();
            flush.setIn(RETRY);
        }
        sent = Map.of();
        if ((error == null) != (failure == null)) {
            String message = error == null ? "writes work again" : "new lightpaths are refused: " + error;
            world.report(Event.Kind.STORE, "store", error == null ? "OK" : "FAILING", message, error != null);
        }
        failure = error;
        waiters.forEach(waiter -> waiter.committed(error == null));
        if (pressing || !openWaiters.isEmpty()) {
            schedule();
        }
    }
}
