package io.idra.speaker.rib;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.decision.Choice;
import io.idra.rwa.decision.Ranking;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every route that we hold, by endpoint. */
public final class Rib {
    /** How long other routes over a hop that is said to have failed wait for their own withdrawals. */
    private static final Duration SUSPICION = Duration.ofMillis(250);

    private static final int MAX_SUSPECTS = 256;
    private static final int MAX_REMEMBERED = 16_384;

    static final Comparator<RibRoute> ORDER =
            Comparator.comparing(route -> new Choice(route.standing(), 0, 0, 0, 0), Ranking.FEWEST_HOPS);

    /** Told of every change, after it is made. */
    public interface Listener {
        void routesChanged(Endpoint destination);

        /** One route has come, or has gone and is not the last. */
        default void routeChanged(RibRoute route) {
            routesChanged(route.route().destination());
        }

        default void stateChanged(Endpoint destination) {}

        /** Routes that were held back may now be used, or a neighbour's first routes are complete. */
        default void settled() {}
    }

    private final Plant plant;
    private final World world;
    private final NavigableMap<Endpoint, List<RibRoute>> routes = new TreeMap<>();
    private final Set<Endpoint> lost = new LinkedHashSet<>();
    private final Map<Hop, Long> suspects = new LinkedHashMap<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final Timer acquit;
    private int learnt;
    private List<RibRoute> own = List.of();
    private OwnGrooming ownGrooming = OwnGrooming.NONE;

    public Rib(Plant plant, World world) {
        this.plant = plant;
        this.world = world;
        this.acquit = world.timer(this::acquit);
        reconfigured();
    }

    /** Makes the routes to our own nodes anew. */
    public void reconfigured() {
        for (RibRoute before : own) {
            before.withdrawn = true;
            Node node = plant.node(before.exit().name());
            before.refused = node == null || !node.config().advertise();
            routes.remove(before.route().destination());
            listeners.forEach(listener -> listener.routesChanged(before.route().destination()));
        }
        own = plant.nodes().stream()
                .filter(node -> node.config().advertise())
                .map(node -> new RibRoute(plant.config(), node))
                .toList();
        own.forEach(route -> routes.put(route.route().destination(), List.of(route)));
    }

    public void groomBy(OwnGrooming grooming) {
        ownGrooming = grooming;
    }

    OwnGrooming ownGrooming() {
        return ownGrooming;
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** Our advertised nodes and every remote endpoint, in order. */
    public NavigableMap<Endpoint, List<RibRoute>> all() {
        return Collections.unmodifiableNavigableMap(routes);
    }

    /** By local preference, then hops. Any of our own nodes has a route here, advertised or not. */
    public List<RibRoute> to(Endpoint destination) {
        List<RibRoute> held = routes.get(destination);
        if (held != null) {
            return held;
        }
        Node node = destination.domain().equals(plant.domain()) ? plant.node(destination.node()) : null;
        return node == null ? List.of() : List.of(new RibRoute(plant.config(), node));
    }

    /** Whether we have had a route to it, so that having none is no spelling mistake. */
    public boolean knows(Endpoint destination) {
        return !to(destination).isEmpty() || lost.contains(destination);
    }

    public int remoteDestinations() {
        return routes.size() - own.size();
    }

    public int learntRoutes() {
        return learnt;
    }

    void add(RibRoute route) {
        Endpoint destination = route.route().destination();
        List<RibRoute> held = routes.computeIfAbsent(destination, key -> new ArrayList<>(4));
        int place = Collections.binarySearch(held, route, ORDER);
        held.add(place < 0 ? -place - 1 : place + 1, route);
        lost.remove(destination);
        learnt++;
        listeners.forEach(listener -> listener.routeChanged(route));
    }

    void remove(RibRoute route) {
        Endpoint destination = route.route().destination();
        List<RibRoute> held = requireNonNull(routes.get(destination));
        held.remove(route);
        route.withdrawn = true;
        learnt--;
        if (held.isEmpty()) {
            routes.remove(destination);
            if (lost.add(destination) && lost.size() > MAX_REMEMBERED) {
                lost.remove(lost.iterator().next());
            }
            listeners.forEach(listener -> listener.routesChanged(destination));
        } else {
            listeners.forEach(listener -> listener.routeChanged(route));
        }
    }

    void stateChanged(RibRoute route) {
        // Stable offers do not follow the load, and this is called for every route that a keepalive mentions.
        boolean followed = plant.config().routing().strategy().offering() != Strategy.Offering.STABLE;
        for (int i = 0; followed && i < listeners.size(); i++) {
            listeners.get(i).stateChanged(route.route().destination());
        }
    }

    void settled() {
        listeners.forEach(Listener::settled);
    }

    /** For a moment, routes over this hop are tried last and not newly offered. None is removed. */
    public void suspect(Hop hop) {
        if (suspects.size() < MAX_SUSPECTS && suspects.putIfAbsent(hop, world.now() + SUSPICION.toNanos()) == null) {
            if (!acquit.isSet()) {
                acquit.setIn(SUSPICION);
            }
        }
    }

    boolean suspectsAny() {
        return !suspects.isEmpty();
    }

    public boolean suspects(Hop hop) {
        return !suspects.isEmpty() && suspects.containsKey(hop);
    }

    /** The first hop of a route that is under suspicion, or null. */
    public @Nullable Hop suspectOn(Route route) {
        for (int index = 1; !suspects.isEmpty() && index < route.hops(); index++) {
            if (suspects.containsKey(route.hop(index))) {
                return route.hop(index);
            }
        }
        return null;
    }

    private void acquit() {
        suspects.values().removeIf(until -> until <= world.now());
        suspects.values().stream().findFirst().ifPresent(acquit::setAt);
        settled();
    }
}
