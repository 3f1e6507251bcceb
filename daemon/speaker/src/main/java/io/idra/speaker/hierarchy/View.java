package io.idra.speaker.hierarchy;

import io.idra.rwa.route.Area;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.flooding.Abstract;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The portraits that fit together around our own, found from the inside out. A crossing counts only if both its ends
 * tell of it, so what a failed speaker left behind is out of reach as soon as its neighbours notice.
 *
 * <p>An area that has come apart has a leader and a portrait for each part. The other parts of our own areas are
 * foreign areas like any other, so a route can reach them from outside.
 */
final class View {
    /** A gate and the one that faces it. */
    record Joint(Gate gate, Gate facing, Portrait beyond) {}

    private record Side(Endpoint near, Endpoint far) {}

    private record Owned(Gate gate, Portrait owner) {}

    private final Area area;
    private final List<Portrait> current = new ArrayList<>();
    private final Map<Abstract.Key, Portrait> reached = new LinkedHashMap<>();
    private final Map<Side, List<Owned>> gates = new HashMap<>();
    private final Map<Abstract.Key, List<Joint>> joints = new HashMap<>();
    private final @Nullable Portrait own;

    View(Name domain, Area area, List<Portrait> portraits) {
        this.area = area;
        Abstract.Key ownKey = new Abstract.Key(domain, area, Area.ROOT);
        this.own = portraits.stream()
                .filter(portrait -> portrait.key().equals(ownKey))
                .findFirst()
                .orElse(null);
        if (own == null) {
            return;
        }
        reached.put(ownKey, own);
        List<Portrait> ranked =
                portraits.stream().sorted(Portrait.STANDING.reversed()).toList();
        for (int depth = area.depth(); depth >= 0; depth--) {
            admit(ranked, new Area(area.path().subList(0, depth)));
            spread();
            // What is cut off within an area is no longer kept up to date here, so it must not be entered from outside.
            gates.values().forEach(owners -> owners.removeIf(owned -> !reached.containsKey(owned.owner.key())));
        }
        for (Portrait portrait : reached.values()) {
            List<Joint> found = new ArrayList<>();
            for (Gate gate : portrait.gates()) {
                Owned far = facing(gate);
                if (far != null) {
                    found.add(new Joint(gate, far.gate, far.owner));
                }
            }
            joints.put(portrait.key(), found);
        }
    }

    /** Those flooded in one area, but for what we see in more detail, and what a later leader has replaced. */
    private void admit(List<Portrait> ranked, Area scope) {
        Map<Area, Set<Name>> shown = new HashMap<>();
        if (scope.depth() < area.depth()) {
            Set<Name> near = new HashSet<>();
            reached.values().forEach(portrait -> near.addAll(portrait.domains()));
            shown.put(new Area(area.path().subList(0, scope.depth() + 1)), near);
        }
        for (Portrait portrait : ranked) {
            Abstract.Key key = portrait.key();
            if (!key.scope().equals(scope)
                    || (key.ofArea() && !key.subject().parent().equals(scope))) {
                continue;
            }
            if (key.ofArea()) {
                Set<Name> taken = shown.computeIfAbsent(key.subject(), subject -> new HashSet<>());
                Set<Name> domains = portrait.domains();
                if (!Collections.disjoint(taken, domains)) {
                    continue;
                }
                taken.addAll(domains);
            }
            current.add(portrait);
            for (Gate gate : portrait.gates()) {
                gates.computeIfAbsent(new Side(gate.exit(), gate.entry()), side -> new ArrayList<>(1))
                        .add(new Owned(gate, portrait));
            }
        }
    }

    private void spread() {
        Queue<Portrait> queue = new ArrayDeque<>(reached.values());
        while (!queue.isEmpty()) {
            for (Gate gate : queue.remove().gates()) {
                Owned far = facing(gate);
                if (far != null && reached.putIfAbsent(far.owner.key(), far.owner) == null) {
                    queue.add(far.owner);
                }
            }
        }
    }

    private @Nullable Owned facing(Gate gate) {
        for (Owned far : gates.getOrDefault(new Side(gate.entry(), gate.exit()), List.of())) {
            if (far.owner.admits(gate.farArea())) {
                return far;
            }
        }
        return null;
    }

    /** Null until we have advertised. */
    @Nullable
    Portrait own() {
        return own;
    }

    /** Those that nothing has replaced, in reach or not. */
    List<Portrait> current() {
        return current;
    }

    /** Our own first, then outwards. */
    Collection<Portrait> reached() {
        return reached.values();
    }

    boolean uses(Abstract.Key key) {
        return reached.containsKey(key);
    }

    List<Joint> joints(Portrait portrait) {
        return joints.getOrDefault(portrait.key(), List.of());
    }

    /** What makes up our part of the area at a depth. The part is what can be reached without leaving the area. */
    List<Portrait> members(int depth) {
        Map<Abstract.Key, Portrait> members = new LinkedHashMap<>();
        Queue<Portrait> queue = new ArrayDeque<>(own == null ? List.of() : List.of(own));
        while (!queue.isEmpty()) {
            Portrait member = queue.remove();
            if (member.key().scope().depth() >= depth && members.putIfAbsent(member.key(), member) == null) {
                joints(member).forEach(joint -> queue.add(joint.beyond));
            }
        }
        return List.copyOf(members.values());
    }

    /** The domain whose name sorts first. It leads each area inside that holds it, so every member sees its name. */
    static Name leader(List<Portrait> members) {
        return members.stream()
                .map(member -> member.key().origin())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
