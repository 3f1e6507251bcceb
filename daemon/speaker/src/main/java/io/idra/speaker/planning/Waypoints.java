package io.idra.speaker.planning;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.interior.PathFinder;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Route;
import io.idra.speaker.planning.Wish.Waypoint;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A wish's waypoints, held against one route: those abroad it must name in order, and those at home are followed. */
final class Waypoints {
    /** A node to reach, and perhaps an interior link at it to take. */
    private record Stop(
            Node node, boolean adjacent, @Nullable Link link) {}

    private final Plant plant;
    private final Node from;
    private final List<Stop> stops = new ArrayList<>();
    private @Nullable Link leaving;

    private Waypoints(Plant plant, Node from) {
        this.plant = plant;
        this.from = from;
    }

    /** Null if the route cannot pass them. */
    static @Nullable Waypoints of(Plant plant, Wish wish, Route route) {
        Waypoints waypoints = new Waypoints(plant, wish.demand().from());
        List<Endpoint> abroad = PlannedPath.abroad(route);
        int reached = -1;
        for (Waypoint waypoint : wish.via()) {
            if (reached < 0 && waypoints.addAtHome(waypoint, route)) {
                continue;
            }
            reached = Math.max(0, reached);
            while (reached < abroad.size() && !names(waypoint, abroad.get(reached), route)) {
                reached++;
            }
            if (reached == abroad.size()) {
                return null;
            }
        }
        return waypoints;
    }

    private static boolean names(Waypoint waypoint, Endpoint node, Route route) {
        return waypoint instanceof Waypoint.AtNode at
                ? at.node().equals(node)
                : waypoint instanceof Waypoint.InAs in && route.asn(route.positionOf(node.domain())) == in.asn();
    }

    private boolean addAtHome(Waypoint waypoint, Route route) {
        if (waypoint instanceof Waypoint.AtNode at) {
            Node node = own(at.node());
            return node != null && leaving == null && stops.add(new Stop(node, at.adjacent(), null));
        }
        if (waypoint instanceof Waypoint.OnLink on) {
            Link link = plant.link(on.link());
            if (link == null || leaving != null) {
                return false;
            }
            if (link.neighbour() != null) {
                leaving = link;
                return !route.crossings().isEmpty();
            }
            Node end = own(on.end());
            return end != null && stops.add(new Stop(end, false, link));
        }
        return waypoint instanceof Waypoint.InAs in && in.asn() == route.asn(0);
    }

    private @Nullable Node own(Endpoint node) {
        return node.domain().equals(plant.domain()) ? plant.node(node.node()) : null;
    }

    boolean anyInside() {
        return !stops.isEmpty();
    }

    boolean mayLeaveBy(Link link) {
        return leaving == null || leaving == link;
    }

    /** Joins the stops by the fewest links, and passes no node twice. */
    @Nullable
    InteriorPath follow(Node exit, int channel, Impairment allowance, Exclusion exclusion, Effort effort) {
        Walk walk = new Walk(exit, channel, exclusion, effort);
        for (Stop stop : stops) {
            Link link = stop.link();
            boolean passed = link == null
                    ? walk.reach(stop.node(), stop.adjacent())
                    : (walk.touches(link) || walk.reach(stop.node(), false)) && walk.take(link.index());
            if (!passed) {
                return null;
            }
        }
        return walk.reach(exit, false) && walk.gathered.fits(allowance)
                ? new InteriorPath(walk.nodes, walk.links, walk.gathered)
                : null;
    }

    private final class Walk {
        private final Interior interior = plant.interior();
        private final List<Integer> nodes = new ArrayList<>(List.of(from.index()));
        private final List<Integer> links = new ArrayList<>();
        private final Set<Integer> reserved = new HashSet<>();
        private final int channel;
        private final Exclusion exclusion;
        private final Effort effort;
        private Impairment gathered = Impairment.NONE;

        Walk(Node exit, int channel, Exclusion exclusion, Effort effort) {
            this.channel = channel;
            this.exclusion = exclusion;
            this.effort = effort;
            reserved.addAll(exclusion.nodes());
            reserved.addAll(List.of(from.index(), exit.index()));
            stops.forEach(stop -> reserved.add(stop.node().index()));
        }

        private int here() {
            return nodes.get(nodes.size() - 1);
        }

        boolean touches(Link link) {
            return List.of(link.config().a(), link.config().b())
                    .contains(plant.nodes().get(here()).name());
        }

        boolean reach(Node node, boolean adjacent) {
            if (node.index() == here()) {
                return true;
            }
            InteriorPath path = effort.spend()
                    ? new PathFinder(interior, here(), node.index(), channel, Impairment.UNLIMITED)
                            .fewestLinks(new Exclusion(exclusion.links(), reserved))
                    : null;
            return path != null
                    && (!adjacent || path.links().size() == 1)
                    && path.links().stream().allMatch(this::take);
        }

        boolean take(int link) {
            if (!links.isEmpty() && links.get(links.size() - 1) == link) {
                return true;
            }
            int next = interior.link(link).other(here());
            if (interior.free(link, channel) == 0
                    || exclusion.links().contains(link)
                    || exclusion.nodes().contains(next)
                    || nodes.contains(next)) {
                return false;
            }
            gathered = gathered.plus(links.isEmpty() ? Impairment.NONE : interior.atNode(here()))
                    .plus(interior.onLink(link, channel));
            links.add(link);
            nodes.add(next);
            reserved.add(next);
            return true;
        }
    }
}
