package io.idra.speaker.prefix;

import io.idra.rwa.route.Endpoint;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

/** Finds the prefixes behind some endpoints, a slice at a time. Those asked for during one lap share the next. */
final class Revisit {
    private static final int SLOTS_PER_SLICE = 8192;

    private final PrefixTable table;
    private final IntConsumer found;
    private final Timer timer;
    private Set<Endpoint> sought = Set.of();
    private Set<Endpoint> next = new HashSet<>();
    private int cursor;

    Revisit(PrefixTable table, World world, IntConsumer found) {
        this.table = table;
        this.found = found;
        this.timer = world.timer(this::slice);
    }

    void add(Endpoint endpoint) {
        next.add(endpoint);
        timer.soon();
    }

    void cancel() {
        timer.cancel();
    }

    private void slice() {
        if (sought.isEmpty()) {
            sought = next;
            next = new HashSet<>();
            cursor = 0;
        }
        Map<Placement, Boolean> matches = new HashMap<>();
        for (int seen = 0; seen < SLOTS_PER_SLICE && !sought.isEmpty(); seen++) {
            int slot = table.index.nextUsed(cursor);
            cursor = slot + 1;
            if (slot == PrefixIndex.NONE) {
                sought = Set.of();
            } else if (table.at(slot).length > 0
                    && matches.computeIfAbsent(table.at(slot)[0], best -> sought.contains(best.endpoint()))) {
                found.accept(slot);
            }
        }
        if (!sought.isEmpty() || !next.isEmpty()) {
            timer.soon();
        }
    }
}
