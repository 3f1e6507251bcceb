package io.idra.speaker.signalling;

import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Neighbour;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every leg in this domain, and the few subsets that signalling looks through. */
public final class Legs {
    /** The order in which colliding holds are served. Every domain has the same, so one request always wins. */
    static final Comparator<Leg> PRECEDENCE = Comparator.<Leg, Long>comparing(
                    leg -> leg.itinerary.getRank(), Long::compareUnsigned)
            .thenComparing(leg -> leg.id.origin())
            .thenComparingLong(leg -> leg.id.serial());

    private final Map<LegId, Leg> byId = new LinkedHashMap<>();
    private final NavigableMap<LightpathId, List<Leg>> byLightpath = new TreeMap<>();
    private final Map<Neighbour, Integer> reserving = new HashMap<>();
    private final Map<Neighbour, Long> reservedBytes = new HashMap<>();
    private final Map<Name, Integer> entering = new HashMap<>();
    private final Set<Leg> unsettled = new LinkedHashSet<>();
    private final Set<Leg> troubled = new LinkedHashSet<>();
    private final Set<Leg> waiting = new TreeSet<>(PRECEDENCE);
    private Runnable onSettled = () -> {};
    private Consumer<Leg> onChanged = leg -> {};

    private BiConsumer<Leg, Boolean> onCarried = (leg, setUp) -> {};

    Legs() {}

    /** The listener is given each leg that is lit, with true, and each recorded one that goes, with false. */
    public void onCarried(BiConsumer<Leg, Boolean> listener) {
        onCarried = listener;
    }

    /** The legs from {@code LIGHTING} on, by lightpath. */
    public NavigableMap<LightpathId, List<Leg>> byLightpath() {
        return Collections.unmodifiableNavigableMap(byLightpath);
    }

    public List<Leg> of(LightpathId lightpath) {
        return List.copyOf(byLightpath.getOrDefault(lightpath, List.of()));
    }

    /** Those that have a {@link Leg#problem}. */
    public Collection<Leg> troubled() {
        return troubled;
    }

    @Nullable
    Leg get(LegId id) {
        return byId.get(id);
    }

    List<Leg> snapshot() {
        return List.copyOf(byId.values());
    }

    /** Those whose channels will soon be either lit or free: held, or being disconnected. */
    Collection<Leg> unsettled() {
        return unsettled;
    }

    List<Leg> waiting() {
        return List.copyOf(waiting);
    }

    /** The task runs when a leg stops being unsettled while another waits. */
    void onSettled(Runnable task) {
        onSettled = task;
    }

    void onChanged(Consumer<Leg> listener) {
        onChanged = listener;
    }

    /** How many of a neighbour's legs are probed or held here. */
    public int reserving(Neighbour upstream) {
        return reserving.getOrDefault(upstream, 0);
    }

    long reservedBytes(Neighbour upstream) {
        return reservedBytes.getOrDefault(upstream, 0L);
    }

    /** How many legs come in from a neighbour, in any state. */
    public int entering(Neighbour upstream) {
        return entering.getOrDefault(upstream.name(), 0);
    }

    private void countEntering(Leg leg, int change) {
        if (leg.position > 0) {
            entering.merge(leg.route.domain(leg.position - 1), change, (a, b) -> a + b == 0 ? null : a + b);
        }
    }

    void add(Leg leg) {
        countEntering(leg, 1);
        byId.put(leg.id, leg);
        count(leg, 1);
    }

    void move(Leg leg, Leg.State state) {
        boolean recorded = !leg.before(Leg.State.LIGHTING);
        if (state == Leg.State.ACTIVE ? leg.state == Leg.State.LIGHTING : recorded && state == Leg.State.GONE) {
            onCarried.accept(leg, state == Leg.State.ACTIVE);
        }
        leg.state = state;
        if (!recorded && !leg.before(Leg.State.LIGHTING)) {
            count(leg, -1);
            leg.passage = null;
            if (state != Leg.State.GONE) {
                byLightpath
                        .computeIfAbsent(leg.lightpath, id -> new ArrayList<>(1))
                        .add(leg);
            }
        }
        if (state == Leg.State.GONE) {
            byId.remove(leg.id);
            countEntering(leg, -1);
            if (recorded) {
                byLightpath.computeIfPresent(
                        leg.lightpath, (id, legs) -> legs.remove(leg) && legs.isEmpty() ? null : legs);
            }
        }
        changed(leg);
    }

    /** Files a leg again after its booking or its problem changed. */
    void changed(Leg leg) {
        onChanged.accept(leg);
        file(waiting, leg, leg.state == Leg.State.WAITING);
        file(troubled, leg, leg.state != Leg.State.GONE && leg.problem() != null);
        boolean leaving = leg.state == Leg.State.RELEASING && !leg.freed && leg.deviceProblem == null;
        if (leaving || leg.state == Leg.State.HELD) {
            unsettled.add(leg);
        } else if (unsettled.remove(leg) && !waiting.isEmpty()) {
            onSettled.run();
        }
    }

    private static void file(Set<Leg> set, Leg leg, boolean member) {
        if (member) {
            set.add(leg);
        } else if (!set.isEmpty()) {
            set.remove(leg);
        }
    }

    private void count(Leg leg, int change) {
        if (leg.upstream.neighbour != null) {
            reserving.merge(leg.upstream.neighbour, change, Integer::sum);
            reservedBytes.merge(leg.upstream.neighbour, change * leg.reservationBytes, Long::sum);
        }
    }
}
