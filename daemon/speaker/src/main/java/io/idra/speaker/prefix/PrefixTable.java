package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every prefix that we know, with each neighbour's word on where it is. */
public final class PrefixTable {

    private static final Placement[] NOWHERE = {};

    private final Name domain;
    private final List<Prefix> own = new ArrayList<>();

    /** Best first. */
    private final Map<Prefix, Placement[]> table = new LinkedHashMap<>();

    private final Map<Neighbour, Integer> counts = new HashMap<>();
    private final List<Consumer<Prefix>> listeners = new ArrayList<>();

    public PrefixTable(Plant plant) {
        this.domain = plant.domain();
        reconfigured(plant);
    }

    /** Takes our own nodes' prefixes anew. */
    public void reconfigured(Plant plant) {
        Set<Prefix> gone = new LinkedHashSet<>(own);
        own.clear();
        for (Node node : plant.nodes()) {
            Placement here = new Placement(node);
            node.config().prefixes().forEach(prefix -> replace(prefix, null, here));
            own.addAll(node.config().prefixes());
        }
        own.forEach(gone::remove);
        gone.forEach(prefix -> replace(prefix, null, null));
    }

    /** The listener is told of each prefix whose best placement changes, or whose best through a customer does. */
    public void listen(Consumer<Prefix> listener) {
        listeners.add(listener);
    }

    public int size() {
        return table.size();
    }

    /** The endpoint behind the longest known prefix that contains this one, or null. */
    public @Nullable Endpoint lookUp(Prefix wanted) {
        for (int length = wanted.length(); length >= 0; length--) {
            Placement best = best(wanted.truncate(length));
            if (best != null) {
                return best.endpoint;
            }
        }
        return null;
    }

    Set<Prefix> all() {
        return table.keySet();
    }

    private @Nullable Placement best(Prefix prefix) {
        Placement[] known = table.get(prefix);
        return known == null ? null : known[0];
    }

    /** The best that a peer may be told of. As with routes, that need not be the one which we prefer ourselves. */
    @Nullable
    Placement bestFor(Prefix prefix, PeerConfig peer) {
        return first(table.getOrDefault(prefix, NOWHERE), routeClass -> Policy.exports(routeClass, peer));
    }

    private static @Nullable Placement first(Placement[] known, Predicate<Wire.RouteClass> wanted) {
        for (Placement placement : known) {
            if (wanted.test(placement.lineage.routeClass())) {
                return placement;
            }
        }
        return null;
    }

    private static boolean sameFirst(Placement[] before, Placement[] after, Predicate<Wire.RouteClass> wanted) {
        Placement old = first(before, wanted);
        return old == null ? first(after, wanted) == null : old.looksLike(first(after, wanted));
    }

    /** Returns false if the peer has sent more prefixes than it may. */
    public boolean announce(Neighbour from, List<Prefix> prefixes, Placement placement) {
        boolean loops = placement.domainPath.contains(domain);
        prefixes.forEach(prefix -> replace(prefix, from, loops ? null : placement));
        return counts.getOrDefault(from, 0) <= from.config().policy().limits().prefixes();
    }

    public void withdraw(Neighbour from, List<Prefix> prefixes) {
        prefixes.forEach(prefix -> replace(prefix, from, null));
    }

    /** Drops what a neighbour announced in its sessions before this one. */
    public void dropBefore(Neighbour from, int session) {
        if (counts.getOrDefault(from, 0) == 0) {
            return;
        }
        List<Prefix> stale = new ArrayList<>();
        table.forEach((prefix, known) -> {
            for (Placement placement : known) {
                if (placement.from == from && placement.session < session) {
                    stale.add(prefix);
                }
            }
        });
        withdraw(from, stale);
    }

    private void replace(Prefix prefix, @Nullable Neighbour from, @Nullable Placement placement) {
        Placement[] before = table.getOrDefault(prefix, NOWHERE);
        List<Placement> after = new ArrayList<>(before.length + 1);
        for (Placement other : before) {
            if (other.from != from) {
                after.add(other);
            }
        }
        if (placement != null) {
            after.add(placement);
            after.sort(Placement.BEST_FIRST);
        }
        if (from != null) {
            counts.merge(from, after.size() - before.length, Integer::sum);
        }
        Placement[] now = after.toArray(NOWHERE);
        if (after.isEmpty()) {
            table.remove(prefix);
        } else {
            table.put(prefix, now);
        }
        if (!sameFirst(before, now, any -> true) || !sameFirst(before, now, Wire.RouteClass.CUSTOMER::equals)) {
            listeners.forEach(listener -> listener.accept(prefix));
        }
    }
}
