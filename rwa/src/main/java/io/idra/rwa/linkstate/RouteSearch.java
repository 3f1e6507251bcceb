package io.idra.rwa.linkstate;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest valley-free routes to one endpoint that enter no domain twice.
 *
 * <p>Dijkstra's search runs back from the endpoint over (crossing, downhill or not), and allows a domain twice. Its
 * figures are then the estimate of an A* search forwards, which does not, and which gives routes cheapest first.
 */
public final class RouteSearch {
    private static final long NEVER = Long.MAX_VALUE;

    /** For one call. Only where nearly every cheap way returns to a domain is it reached. */
    private static final int MAX_STEPS = 20_000;

    /**
     * A first crossing.
     *
     * @param cost from where the route starts to the crossing's far end
     */
    public record Start(Atlas.Edge edge, boolean downhill, long cost) {}

    /** A route, with the toll of each crossing in its cost. */
    public record Found(List<Atlas.Edge> edges, long cost) {}

    private record Label(int state, long cost) {}

    private record Trail(
            Atlas.Edge edge,
            boolean downhill,
            long cost,
            long estimate,
            int length,
            @Nullable Trail before) {
        boolean visits(Name domain) {
            return edge.to().domain().equals(domain)
                    || (before == null ? edge.from().domain().equals(domain) : before.visits(domain));
        }
    }

    private static final Comparator<Trail> ORDER = Comparator.comparingLong(Trail::estimate)
            .thenComparingInt(trail -> -trail.length)
            .thenComparingInt(trail -> trail.edge.index());

    private final Atlas atlas;
    private final Endpoint destination;
    private final long toll;
    private final Predicate<Hop> barredPassage;
    private final boolean[] barred;
    private final long[] rest;

    /**
     * @param toll added for each crossing; it is at least 1, so that of equal routes the shorter wins
     * @param barredEdge is to bar those into the domain that routes start in
     */
    public RouteSearch(
            Atlas atlas,
            Endpoint destination,
            long toll,
            Predicate<Atlas.Edge> barredEdge,
            Predicate<Hop> barredPassage) {
        this.atlas = atlas;
        this.destination = destination;
        this.toll = toll;
        this.barredPassage = barredPassage;
        this.barred = new boolean[atlas.edges().size()];
        this.rest = new long[2 * barred.length];
        for (Atlas.Edge edge : atlas.edges()) {
            barred[edge.index()] = edge.from().domain().equals(destination.domain()) || barredEdge.test(edge);
        }
        searchBack();
    }

    private static int state(Atlas.Edge edge, boolean downhill) {
        return 2 * edge.index() + (downhill ? 1 : 0);
    }

    private int passage(Endpoint a, Endpoint b) {
        return barredPassage.test(new Hop(a, b))
                ? Costs.NONE
                : atlas.chart(a.domain()).passage(a, b);
    }

    /** Finds the least cost from the far end of each crossing. */
    private void searchBack() {
        Arrays.fill(rest, NEVER);
        Queue<Label> open = new PriorityQueue<>(Comparator.comparingLong(Label::cost));
        for (Atlas.Edge last : atlas.entering(destination.domain())) {
            int cost = barred[last.index()] ? Costs.NONE : passage(last.to(), destination);
            if (cost != Costs.NONE) {
                improve(open, state(last, false), cost);
                improve(open, state(last, true), cost);
            }
        }
        while (!open.isEmpty()) {
            Label label = open.remove();
            Atlas.Edge edge = atlas.edges().get(label.state / 2);
            if (label.cost > rest[label.state]) {
                continue;
            }
            for (Atlas.Edge before : atlas.entering(edge.from().domain())) {
                int cost = barred[before.index()] ? Costs.NONE : passage(before.to(), edge.from());
                for (int down = 0; cost != Costs.NONE && down < 2; down++) {
                    if (edge.open(down == 1) && state(edge, edge.after(down == 1)) == label.state) {
                        improve(
                                open,
                                state(before, down == 1),
                                label.cost + toll + edge.exit().cost() + cost);
                    }
                }
            }
        }
    }

    private void improve(Queue<Label> open, int state, long cost) {
        if (cost < rest[state]) {
            rest[state] = cost;
            open.add(new Label(state, cost));
        }
    }

    /** Cheapest first. */
    public List<Found> cheapest(List<Start> starts, int most) {
        Queue<Trail> open = new PriorityQueue<>(ORDER);
        starts.forEach(start -> extend(open, null, start.edge, start.downhill, start.cost));
        List<Found> found = new ArrayList<>();
        for (int steps = 0; steps < MAX_STEPS && found.size() < most && !open.isEmpty(); steps++) {
            Trail trail = open.remove();
            Endpoint entry = trail.edge.to();
            if (entry.domain().equals(destination.domain())) {
                found.add(trace(trail));
                continue;
            }
            for (Atlas.Edge next : atlas.leaving(entry.domain())) {
                int cost = trail.visits(next.to().domain()) ? Costs.NONE : passage(entry, next.from());
                if (cost != Costs.NONE && trail.length + 1 < Route.MAX_DOMAINS) {
                    extend(
                            open,
                            trail,
                            next,
                            trail.downhill,
                            trail.cost + cost + next.exit().cost());
                    steps++;
                }
            }
        }
        return found;
    }

    private void extend(Queue<Trail> open, @Nullable Trail before, Atlas.Edge edge, boolean downhill, long cost) {
        boolean after = edge.after(downhill);
        long ahead = rest[state(edge, after)];
        if (ahead != NEVER && edge.open(downhill)) {
            open.add(new Trail(
                    edge, after, cost + toll, cost + toll + ahead, before == null ? 1 : before.length + 1, before));
        }
    }

    private static Found trace(Trail last) {
        List<Atlas.Edge> edges = new ArrayList<>();
        for (Trail trail = last; trail != null; trail = trail.before) {
            edges.add(trail.edge);
        }
        Collections.reverse(edges);
        return new Found(edges, last.estimate);
    }
}
