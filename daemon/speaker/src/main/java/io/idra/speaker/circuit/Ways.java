package io.idra.speaker.circuit;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.rib.Groomer;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.signalling.Courier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ranks the ways on for one circuit, as things stand. It reads the RIB and the books, and changes nothing. */
final class Ways {
    private static final int MAX_AVOIDED = 64;

    /** Nothing says that a split will work, and each costs a lightpath. So only the origin tries any, and few. */
    private static final int MAX_SPLITS = 2;

    private final Layer layer;
    private final Terms terms;
    private final Set<Trunk> shunned;
    private final List<RibRoute> routes = new ArrayList<>();
    private final Set<Name> avoid = new TreeSet<>();

    /** The neighbours that {@link #routes} leave for. */
    private final Set<Name> exits = new HashSet<>();

    /** The local nodes that it can reach on lightpaths inside the domain, and how. */
    private final Map<Endpoint, List<Trunk>> reached = new HashMap<>();

    private final List<Way> ways = new ArrayList<>();
    private final List<Way> splits = new ArrayList<>();

    /** @param peer the neighbour that it came in through; null if it starts here */
    Ways(Layer layer, Terms terms, @Nullable PeerConfig peer, Set<Trunk> shunned) {
        this.layer = layer;
        this.terms = terms;
        this.shunned = shunned;
        List<RibRoute> held =
                peer == null ? layer.rib().to(terms.to()) : layer.rib().all().getOrDefault(terms.to(), List.of());
        for (RibRoute route : held) {
            Route hops = route.route();
            if ((peer == null || route.openTo(peer)) && terms.before().stream().allMatch(d -> hops.positionOf(d) < 0)) {
                routes.add(route);
            } else if (hops.domainCount() > 1 && avoid.size() < MAX_AVOIDED) {
                avoid.add(hops.domain(1));
            }
        }
        for (RibRoute route : routes) {
            route.route().domains().forEach(avoid::remove);
            route.route().domains().stream().skip(1).limit(1).forEach(exits::add);
        }
    }

    /** Where policy keeps a new lightpath for this circuit from going. */
    Trunks.Bounds bounds() {
        List<Neighbour> closed = layer.plant().neighbours().stream()
                .filter(neighbour -> terms.arrival() != null && !exits.contains(neighbour.name()))
                .toList();
        return new Trunks.Bounds(closed, avoid);
    }

    List<Way> ranked() {
        reach();
        if (terms.to().domain().equals(terms.at().domain())) {
            List<Trunk> row = reached.get(terms.to());
            Way lit = new Way(List.of(), terms.to(), 1, true);
            return routes.isEmpty()
                    ? List.of()
                    : row == null ? List.of(lit) : List.of(new Way(row, terms.to(), 0, true), lit);
        }
        if (terms.arrival() == null) {
            // Our own circuits need no route where a lightpath is lit already.
            layer.trunks().to(terms.to()).forEach(trunk -> ride(trunk, 0));
            ways.add(new Way(List.of(), terms.to(), routes.isEmpty() ? Integer.MAX_VALUE : fewestHops(), true));
        } else if (!routes.isEmpty()) {
            ways.add(new Way(List.of(), terms.to(), fewestHops(), true));
        }
        routes.forEach(this::along);
        Set<Endpoint> splitAt = new HashSet<>();
        splits.sort(Comparator.comparingInt(Way::darkHops).thenComparing(Way::end));
        for (Way split : splits) {
            if (terms.arrival() == null && splitAt.size() < MAX_SPLITS && splitAt.add(split.end())) {
                ways.add(split);
            }
        }
        ways.sort(Way.BEST_FIRST);
        return ways;
    }

    private int fewestHops() {
        return routes.stream().mapToInt(route -> route.route().hops()).min().orElseThrow();
    }

    private boolean hasRoom(Trunk trunk) {
        return trunk.takes(terms.mbps()) && !shunned.contains(trunk);
    }

    private void reach() {
        Map<Endpoint, List<Trunk>> byEnd = new HashMap<>();
        layer.trunks().interior().stream()
                .filter(this::hasRoom)
                .sorted(Comparator.<Trunk, Boolean>comparing(trunk -> !trunk.lit())
                        .thenComparingInt(Trunk::freeMbps))
                .forEach(trunk -> Stream.of(trunk.from, trunk.to)
                        .forEach(end -> byEnd.computeIfAbsent(end, key -> new ArrayList<>())
                                .add(trunk)));
        reached.put(terms.at(), List.of());
        Queue<Endpoint> queue = new ArrayDeque<>(List.of(terms.at()));
        while (!queue.isEmpty()) {
            Endpoint here = queue.remove();
            for (Trunk trunk : byEnd.getOrDefault(here, List.of())) {
                if (canBoardAt(here) && reached.putIfAbsent(trunk.beyond(here), onto(here, trunk)) == null) {
                    queue.add(trunk.beyond(here));
                }
            }
        }
    }

    private boolean canBoardAt(Endpoint node) {
        return node.equals(terms.at()) || (layer.grooms() && reached.containsKey(node));
    }

    private List<Trunk> onto(Endpoint node, Trunk trunk) {
        return Stream.concat(requireNonNull(reached.get(node)).stream(), Stream.of(trunk))
                .toList();
    }

    private void along(RibRoute held) {
        Route route = held.route();
        if (terms.arrival() != null) {
            layer.trunks().to(terms.to()).stream()
                    .filter(trunk -> allowed(trunk, route))
                    .forEach(trunk -> ride(trunk, 0));
        }
        if (terms.before().size() + 1 >= Courier.MAX_DOMAINS) {
            return;
        }
        for (Groomer groomer : held.groomers()) {
            int position = route.positionOf(groomer.domain());
            int hopsThere = 2 * position + 1;
            int hopsOn = route.hops() - 2 * position;
            Predicate<Endpoint> served = end -> groomer.availableMbps().getOrDefault(end.node(), 0) >= terms.mbps();
            layer.trunks()
                    .into(groomer.domain())
                    .forEach((end, trunks) -> trunks.stream()
                            .filter(trunk -> !end.equals(terms.to()) && allowed(trunk, route))
                            .forEach(trunk -> ride(trunk, served.test(end) ? 0 : hopsOn)));
            groomer.availableMbps().keySet().stream()
                    .map(node -> new Endpoint(groomer.domain(), node))
                    .filter(served)
                    .forEach(end -> lightTo(end, hopsThere, ways));
            // Two new lightpaths may get through where one has no channel or too much noise.
            Endpoint entry = route.crossings().get(position - 1).to();
            lightTo(layer.rib().all().containsKey(entry) ? entry : route.exit(position), hopsThere + hopsOn, splits);
        }
    }

    /**
     * Another domain's circuit leaves for the same neighbour as a route that policy lets it use. A lightpath that is
     * still being lit must have no other way to go.
     */
    private boolean allowed(Trunk trunk, Route route) {
        if (terms.arrival() == null) {
            return true;
        }
        return trunk.lit()
                ? trunk.startsLike(route)
                : layer.rib().to(trunk.to).stream()
                        .map(RibRoute::bundle)
                        .allMatch(first -> first != null
                                && (exits.contains(first.neighbour().name())
                                        || trunk.closed.contains(first.neighbour())));
    }

    private void ride(Trunk last, int darkHops) {
        if (hasRoom(last) && canBoardAt(last.from)) {
            ways.add(new Way(onto(last.from, last), last.to, darkHops, last.to.equals(terms.to())));
        }
    }

    private void lightTo(Endpoint end, int darkHops, List<Way> kind) {
        if (!end.equals(terms.to()) && layer.rib().all().containsKey(end)) {
            kind.add(new Way(List.of(), end, darkHops, false));
        }
    }
}
