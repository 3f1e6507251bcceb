package io.idra.speaker.prefix;

import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The one walk over the table, a slice at a time. It drops what lost sessions left, judges prefixes again after a
 * reload, and frees empty slots. A new reason to walk extends the walk to a full lap from where it stands, so a peer
 * that keeps flapping cannot keep it from the far end.
 */
final class Sweep {
    private static final int SLOTS_PER_SLICE = 8192;

    private final PrefixTable table;
    private final Timer timer;
    private final Set<Source> reconfigured = new HashSet<>();
    private int cursor;
    /** Where the lap ends. */
    private int goal;
    /** The cursor has yet to start over before it can reach the goal. */
    private boolean beforeWrap;

    Sweep(PrefixTable table, World world) {
        this.table = table;
        this.timer = world.timer(this::slice);
    }

    void judgeAgain(Source source) {
        reconfigured.add(source);
        start();
    }

    void start() {
        goal = cursor;
        beforeWrap = true;
        timer.soon();
    }

    private void slice() {
        Map<Placement, Source.Hearing> hearings = new HashMap<>();
        for (int seen = 0; seen < SLOTS_PER_SLICE; seen++) {
            int slot = table.index.nextUsed(cursor);
            if (!beforeWrap && (slot == PrefixIndex.NONE || slot >= goal)) {
                reconfigured.clear();
                cursor = 0;
                return;
            }
            cursor = slot + 1;
            if (slot == PrefixIndex.NONE) {
                beforeWrap = false;
            } else {
                visit(slot, hearings);
            }
        }
        timer.soon();
    }

    private void visit(int slot, Map<Placement, Source.Hearing> hearings) {
        Placement[] placements = table.at(slot);
        if (placements.length == 0) {
            table.freeIfUnused(slot);
        }
        for (Placement placement : placements) {
            Source source = placement.source;
            if (source != null && source.hasDropped(placement)) {
                table.replace(slot, source, null);
            } else if (source != null && reconfigured.contains(source)) {
                Source.Hearing hearing = hearings.computeIfAbsent(placement, source::hearAgain);
                table.replace(slot, source, hearing.place(table.index.prefix(slot)));
            }
        }
    }
}
