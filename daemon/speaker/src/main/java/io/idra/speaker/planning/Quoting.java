package io.idra.speaker.planning;

import io.idra.protocol.api.Cause;
import io.idra.rwa.route.Route;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.selection.Option;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Finds paths by dry runs, where path state does not tell them: through converters, and under the link-state
 * strategies. It serves the wishes one after another, and does not go back on a path once it has one.
 */
final class Quoting {
    /** Dry runs for one wish. */
    private static final int MAX_ROUTES = 4;

    private final Origin origin;
    private final Lightpaths lightpaths;
    private final List<Wish> wishes;
    private final BiFunction<Integer, Integer, Apart> apart;
    private final Reply<List<PlannedPath>> reply;
    private final List<PlannedPath> chosen = new ArrayList<>();

    Quoting(
            Origin origin,
            Lightpaths lightpaths,
            List<Wish> wishes,
            BiFunction<Integer, Integer, Apart> apart,
            Reply<List<PlannedPath>> reply) {
        this.origin = origin;
        this.lightpaths = lightpaths;
        this.wishes = wishes;
        this.apart = apart;
        this.reply = reply;
    }

    void next() {
        int index = chosen.size();
        if (index == wishes.size()) {
            reply.done(List.copyOf(chosen));
            return;
        }
        Wish wish = wishes.get(index);
        if (!current(wish)) {
            reply.refused(unmet());
            return;
        }
        for (int i = 0; i < index; i++) {
            PlannedPath earlier = chosen.get(i);
            Apart between = apart.apply(i, index);
            wish = wish.and(between.from(earlier, wish.demand()));
            if (between.equals(Apart.NOT)) {
                // A dry run does not know what the earlier path would take.
                int taken = origin.plant()
                        .grid()
                        .frequencyMhz(earlier.steps().get(0).channel());
                wish = wish.and(Restriction.barring(List.of(taken), false));
            }
        }
        Planner transparent = new Planner(origin.plant(), origin.selector(), List.of(wish), apart);
        // For a single wish the caller has tried that.
        List<PlannedPath> found = wishes.size() == 1 ? List.of() : transparent.run();
        if (!found.isEmpty() && allowed(found.get(0).route())) {
            chosen.add(found.get(0));
            next();
            return;
        }
        Demand demand = wish.demand();
        List<Option> options = origin.selector().options(demand);
        boolean explained =
                !origin.selector().computes(demand.to()) && options.stream().noneMatch(Option::feasible);
        Refused why = explained ? origin.selector().objection(demand, options).refusal(0, List.of()) : unmet();
        quote(wish, tries(wish, options), why, true);
    }

    /** First the route that a set-up would take. */
    private Deque<Restriction> tries(Wish wish, List<Option> options) {
        List<Route> routes = options.stream()
                .filter(option -> option.feasible() && option.convert())
                .map(Planner::routeOf)
                .toList();
        Deque<Restriction> tries = new ArrayDeque<>();
        if (!routes.isEmpty() || origin.selector().computes(wish.demand().to())) {
            tries.add(Restriction.NONE);
        }
        if (!wish.plain() || !chosen.isEmpty()) {
            routes.stream()
                    .filter(route -> allowed(route) && Waypoints.of(origin.plant(), wish, route) != null)
                    .limit(MAX_ROUTES - 1)
                    .forEach(route -> tries.add(Restriction.to(route)));
        }
        return tries;
    }

    private void quote(Wish wish, Deque<Restriction> tries, Refused why, boolean first) {
        if (tries.isEmpty() || !current(wish)) {
            reply.refused(why);
            return;
        }
        try {
            lightpaths.quote(
                    wish.demand().and(tries.remove()).and(labelsAtHome(wish)),
                    (leg, option) -> {
                        PlannedPath planned = current(wish) && allowed(leg.route())
                                ? new Laying(origin.plant(), wish, leg.route(), new Effort(origin.plant())).quoted(leg)
                                : null;
                        if (planned == null) {
                            soon(() -> quote(wish, tries, why, false));
                        } else {
                            chosen.add(planned);
                            soon(this::next);
                        }
                    },
                    objection -> soon(() -> quote(wish, tries, first ? objection.refusal(0, List.of()) : why, false)));
        } catch (Refused busy) {
            reply.refused(busy);
        }
    }

    /** A probe knows no labels on single links, but those on links that the first segment must take bind all of it. */
    private Restriction labelsAtHome(Wish wish) {
        Plant plant = origin.plant();
        Set<Integer> barredMhz = new HashSet<>();
        for (Wish.Waypoint waypoint : wish.via()) {
            Link link = waypoint instanceof Wish.Waypoint.OnLink on ? plant.link(on.link()) : null;
            Node near = link == null ? null : plant.node(link.config().a());
            if (link != null
                    && near != null
                    && (link.neighbour() == null
                            || !near.hasPool()
                            || near == wish.demand().from())) {
                wish.barredOn()
                        .getOrDefault(link.name(), Set.of())
                        .forEach(channel -> barredMhz.add(plant.grid().frequencyMhz(channel)));
            }
        }
        return Restriction.barring(barredMhz, false);
    }

    /** Not from inside signalling, which is in the middle of the last dry run. */
    private void soon(Runnable step) {
        origin.world().timer(step).soon();
    }

    /** A reload may have taken the source away between two dry runs. */
    private boolean current(Wish wish) {
        return wish.demand().sourceless(origin.plant()) == null;
    }

    private boolean allowed(Route route) {
        int index = chosen.size();
        return IntStream.range(0, index).allMatch(i -> apart.apply(i, index).allows(chosen.get(i), route));
    }

    private static Refused unmet() {
        return new Objection(Cause.NO_ROUTE, "no path meets the constraints").refusal(0, List.of());
    }
}
