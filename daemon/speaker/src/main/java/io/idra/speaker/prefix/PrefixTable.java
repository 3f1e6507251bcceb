package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every prefix that we know, with each peer's and router's word on where it is. */
public final class PrefixTable {
    private static final Placement[] NOWHERE = {};

    final PrefixIndex index;
    final Sweep sweep;
    final List<PrefixExporter> exporters = new ArrayList<>();

    private List<Prefix> own = List.of();
    /** By slot, best first and filtered last. An entry is replaced, never changed. */
    private Placement[][] placements = {};

    private int reachable;

    public PrefixTable(Plant plant, World world, long seed) {
        this.index = new PrefixIndex(seed);
        this.sweep = new Sweep(this, world);
        reconfigured(plant);
    }

    /** Takes our own nodes' prefixes anew. */
    public void reconfigured(Plant plant) {
        Set<Prefix> gone = new LinkedHashSet<>(own);
        own = new ArrayList<>();
        for (Node node : plant.nodes()) {
            List<Prefix> listed = node.config().prefixes();
            if (!listed.isEmpty()) {
                Placement here = Placement.at(node.endpoint());
                listed.forEach(prefix -> put(prefix, null, here));
                own.addAll(listed);
            }
        }
        own.forEach(gone::remove);
        gone.forEach(prefix -> remove(prefix, null));
    }

    /** Those that lead somewhere: a prefix that is only known filtered does not count. */
    public int size() {
        return reachable;
    }

    /** The endpoint behind the longest known prefix that contains this one, or null. */
    public @Nullable Endpoint lookUp(Prefix wanted) {
        for (int length = wanted.length(); length >= 0; length--) {
            int slot = index.find(wanted.truncate(length));
            Placement best = slot == PrefixIndex.NONE ? null : best(placements[slot], false);
            if (best != null) {
                return best.endpoint();
            }
        }
        return null;
    }

    Placement[] at(int slot) {
        return placements[slot];
    }

    /** The best that someone may be told of. As with routes, that need not be the one which we prefer ourselves. */
    @Nullable
    Placement bestFor(int slot, SessionConfig to) {
        return best(placements[slot], !Policy.exports(Wire.RouteClass.PROVIDER, to));
    }

    private static @Nullable Placement best(Placement[] known, boolean throughCustomer) {
        for (Placement placement : known) {
            if (placement.refusal == null && (!throughCustomer || placement.routeClass == Wire.RouteClass.CUSTOMER)) {
                return placement;
            }
        }
        return null;
    }

    @Nullable
    Placement from(int slot, @Nullable Source source) {
        for (Placement placement : placements[slot]) {
            if (placement.source == source) {
                return placement;
            }
        }
        return null;
    }

    void put(Prefix prefix, @Nullable Source source, Placement placement) {
        int slot = index.findOrAdd(prefix);
        if (slot >= placements.length) {
            placements = Arrays.copyOf(placements, index.capacity());
            Arrays.fill(placements, slot, placements.length, NOWHERE);
        }
        replace(slot, source, placement);
    }

    void remove(Prefix prefix, @Nullable Source source) {
        int slot = index.find(prefix);
        if (slot != PrefixIndex.NONE) {
            replace(slot, source, null);
        }
    }

    void replace(int slot, @Nullable Source source, @Nullable Placement placement) {
        Placement old = from(slot, source);
        if (Objects.equals(old, placement)) {
            return;
        }
        if (source != null && old != null) {
            source.count(old, -1);
        }
        if (source != null && placement != null) {
            source.count(placement, 1);
        }
        Placement[] before = placements[slot];
        Placement[] after = with(before, old != null, source, placement);
        placements[slot] = after;
        Placement was = best(before, false);
        Placement is = best(after, false);
        reachable += (is == null ? 0 : 1) - (was == null ? 0 : 1);
        if (!Placement.lookAlike(was, is) || !Placement.lookAlike(best(before, true), best(after, true))) {
            for (int i = 0; i < exporters.size(); i++) {
                exporters.get(i).changed(slot);
            }
        }
        freeIfUnused(slot);
    }

    private static Placement[] with(
            Placement[] before, boolean replaces, @Nullable Source source, @Nullable Placement placement) {
        if (before.length == (replaces ? 1 : 0)) {
            return placement == null ? NOWHERE : placement.alone;
        }
        List<Placement> after = new ArrayList<>(Arrays.asList(before));
        after.removeIf(other -> other.source == source);
        if (placement != null) {
            after.add(placement);
            after.sort(Placement.BEST_FIRST);
        }
        return after.size() == 1 ? after.get(0).alone : after.toArray(NOWHERE);
    }

    /** A slot in use outlives its last placement until every session that was told of it has had the withdrawal. */
    void freeIfUnused(int slot) {
        if (placements[slot].length > 0) {
            return;
        }
        for (int i = 0; i < exporters.size(); i++) {
            if (exporters.get(i).hasTold(slot)) {
                return;
            }
        }
        index.remove(slot);
    }
}
