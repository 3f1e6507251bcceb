package io.idra.speaker.flooding;

import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest version of every abstract that has reached us, our own included, until it ages out. */
public final class Database {
    static final int MAX_ABSTRACTS_PER_ORIGIN = 128;
    private static final long MAX_BYTES_PER_ORIGIN = 4L * Abstract.MAX_BYTES;

    /** @param source the domain that we had it from */
    private record Entry(Abstract held, Name source, Timer expiry) {}

    private final World world;
    private final Consumer<Abstract.Key> changed;
    private final NavigableMap<Abstract.Key, Entry> entries = new TreeMap<>();
    private final Map<Name, Long> charges = new HashMap<>();
    private long version;

    Database(World world, Consumer<Abstract.Key> changed) {
        this.world = world;
        this.changed = changed;
    }

    /** In the order of their keys, without those that are withdrawn. */
    public List<Abstract> all() {
        return entries.values().stream()
                .map(Entry::held)
                .filter(held -> !held.byId.isEmpty())
                .toList();
    }

    /** Changes whenever anything in it does. */
    public long version() {
        return version;
    }

    public @Nullable Abstract get(Abstract.Key key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.held;
    }

    Set<Abstract.Key> keys() {
        return entries.keySet();
    }

    /** The memory taken by what came from one neighbour, in this session or an earlier one. */
    long chargedTo(Name source) {
        return charges.getOrDefault(source, 0L);
    }

    /** Whether its origin would stay within the limits. */
    boolean hasRoomFor(Abstract next) {
        Name origin = next.key().origin();
        int count = 1;
        long bytes = next.bytes();
        for (Entry entry : entries.tailMap(new Abstract.Key(origin, Area.ROOT, Area.ROOT), true)
                .values()) {
            if (!entry.held.key().origin().equals(origin)) {
                break;
            }
            if (!entry.held.key().equals(next.key())) {
                count++;
                bytes += entry.held.bytes();
            }
        }
        return count <= MAX_ABSTRACTS_PER_ORIGIN && bytes <= MAX_BYTES_PER_ORIGIN;
    }

    void put(Abstract next, Name source) {
        Abstract.Key key = next.key();
        Timer expiry = world.timer(() -> remove(key));
        expiry.setAt(next.expiresNanos());
        charges.merge(source, next.footprint(), Long::sum);
        replaced(key, entries.put(key, new Entry(next, source, expiry)));
    }

    /** Returns the keys of what went. */
    List<Abstract.Key> removeFrom(Name source) {
        List<Abstract.Key> keys = entries.values().stream()
                .filter(entry -> entry.source.equals(source))
                .map(entry -> entry.held.key())
                .toList();
        keys.forEach(this::remove);
        return keys;
    }

    private void remove(Abstract.Key key) {
        replaced(key, entries.remove(key));
    }

    private void replaced(Abstract.Key key, @Nullable Entry old) {
        if (old != null) {
            old.expiry.cancel();
            charges.merge(old.source, -old.held.footprint(), (a, b) -> a + b == 0 ? null : a + b);
        }
        version++;
        changed.accept(key);
    }
}
