package io.idra.speaker.planning;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.interior.PathFinder;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Option;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lays one route out in this domain, on channels that are settled. Path state and probes count the least that our part
 * can add, so what they leave of the limits may be spent on a longer way.
 */
final class Laying {
    /** @param spare what the segment's limits leave, when our part adds its least */
    private record Segment(int channel, Impairment spare) {}

    private final Plant plant;
    private final Wish wish;
    private final Route route;
    private final Effort effort;
    private final Node from;
    private final Node exit;
    private final @Nullable Bundle bundle;

    Laying(Plant plant, Wish wish, Route route, Effort effort) {
        this.plant = plant;
        this.wish = wish;
        this.route = route;
        this.effort = effort;
        this.from = wish.demand().from();
        this.exit = requireNonNull(plant.node(route.exit(0).node()));
        Crossing first = route.crossings().isEmpty() ? null : route.crossings().get(0);
        Neighbour next = first == null ? null : plant.neighbour(first.to().domain());
        this.bundle = first == null || next == null ? null : next.bundle(first.from(), first.to());
    }

    /**
     * The first way on the option's channel that is acceptable, or null.
     *
     * @param detours whether to try other ways through the interior when the best is not
     */
    @Nullable
    PlannedPath transparent(Option option, boolean detours, Predicate<PlannedPath> acceptable) {
        int channel = option.choice().channel();
        Impairment idle = requireNonNull(plant.idlePassage(from, exit));
        int abroad = option.gathered()
                .minus(bundle == null ? idle : idle.plus(bundle.idleFloor()))
                .latencyNanos();
        Segment whole = new Segment(channel, option.limits().minus(option.gathered()));
        return lay(whole, null, abroad, option.choice().cost(), detours, acceptable);
    }

    /** The way that a dry run has found through converters, or null. */
    @Nullable
    PlannedPath quoted(Leg leg) {
        Wire.Plan plan = leg.plan();
        Segment inside = segment(plan, 0);
        boolean convertsHere = plan.getSegmentsCount() > 1
                && Values.read(plan.getSegments(1).getStart()).equals(exit.endpoint());
        Segment leaving = convertsHere ? segment(plan, 1) : inside;
        if (inside.channel() < 0 || leaving.channel() < 0) {
            return null;
        }
        PlannedPath whole = PlannedPath.of(leg);
        Impairment home =
                floor(inside.channel()).plus(bundle == null ? Impairment.NONE : bundle.floor(leaving.channel()));
        int abroad = Math.max(0, whole.latencyNanos() - home.latencyNanos());
        return lay(inside, convertsHere ? leaving : null, abroad, whole.cost(), false, any -> true);
    }

    private Segment segment(Wire.Plan plan, int index) {
        Wire.Segment wire = plan.getSegments(index);
        return new Segment(
                plant.grid().channelAt(wire.getFrequencyMhz()),
                Values.read(wire.getLimits()).minus(Values.read(wire.getGathered())));
    }

    private Impairment floor(int channel) {
        return plant.interior().towards(exit.index(), channel).floor(from.index());
    }

    /** @param converted the segment that starts at the exit node, if one does */
    private @Nullable PlannedPath lay(
            Segment inside,
            @Nullable Segment converted,
            int abroadNanos,
            double cost,
            boolean detours,
            Predicate<PlannedPath> acceptable) {
        Waypoints waypoints = Waypoints.of(plant, wish, route);
        if (waypoints == null || cost > wish.maxCost()) {
            return null;
        }
        Impairment allowance = inside.spare().plus(floor(inside.channel()));
        if (route.crossings().isEmpty()) {
            return through(
                    waypoints, inside.channel(), allowance, new Rest(null, abroadNanos, cost), detours, acceptable);
        }
        Segment leaving = converted != null ? converted : inside;
        int channel = leaving.channel();
        for (Link link : exits(channel, waypoints)) {
            Impairment own = link.impairment().on(channel);
            Impairment extra = own.minus(requireNonNull(bundle).floor(channel));
            if (extra.with(Impairment.Part.LATENCY, 0).fits(leaving.spare())) {
                Rest rest = new Rest(
                        new PlannedPath.Step(exit, link, channel),
                        Impairment.sum(abroadNanos, own.latencyNanos()),
                        cost);
                Impairment left = converted != null ? allowance : allowance.minus(extra);
                PlannedPath found = through(waypoints, inside.channel(), left, rest, detours, acceptable);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private List<Link> exits(int channel, Waypoints waypoints) {
        Comparator<Link> order = wish.objective() == Wish.Measure.LATENCY
                ? Comparator.comparingInt(link -> link.impairment().on(channel).latencyNanos())
                : Comparator.comparingInt(link -> -link.available(channel));
        return (bundle == null ? List.<Link>of() : bundle.links())
                .stream()
                        .filter(link -> link.available(channel) > 0
                                && !wish.demand().restriction().bars(link)
                                && !wish.bars(link.name(), channel)
                                && waypoints.mayLeaveBy(link))
                        .sorted(order)
                        .toList();
    }

    /** All of a path but the interior. */
    private record Rest(PlannedPath.@Nullable Step leaving, int latencyNanos, double cost) {}

    private @Nullable PlannedPath through(
            Waypoints waypoints,
            int channel,
            Impairment allowed,
            Rest rest,
            boolean detours,
            Predicate<PlannedPath> acceptable) {
        int nanosLeft = wish.demand().limits().latencyNanos() - rest.latencyNanos();
        if (nanosLeft < 0) {
            return null;
        }
        Impairment allowance = allowed.with(Impairment.Part.LATENCY, nanosLeft);
        Predicate<InteriorPath> good = path -> {
            PlannedPath planned = planned(path, channel, rest);
            return planned.hops() <= wish.maxHops() && acceptable.test(planned);
        };
        Exclusion always = exclusion(channel);
        InteriorPath path = detours
                ? PathFinder.firstThat(always, each -> find(waypoints, channel, allowance, each), good)
                : find(waypoints, channel, allowance, always);
        return path != null && (detours || good.test(path)) ? planned(path, channel, rest) : null;
    }

    private Exclusion exclusion(int channel) {
        Exclusion asked = wish.demand().restriction().interior(plant);
        Set<Integer> links = new HashSet<>(asked.links());
        wish.barredOn().forEach((name, channels) -> {
            Link link = plant.link(name);
            if (link != null && link.neighbour() == null && channels.contains(channel)) {
                links.add(link.index());
            }
        });
        return new Exclusion(links, asked.nodes());
    }

    private @Nullable InteriorPath find(Waypoints waypoints, int channel, Impairment allowance, Exclusion exclusion) {
        if (!effort.spend()) {
            return null;
        }
        if (waypoints.anyInside()) {
            return waypoints.follow(exit, channel, allowance, exclusion, effort);
        }
        if (wish.objective() == Wish.Measure.LATENCY) {
            Impairment least =
                    plant.interior().towards(exit.index(), channel, exclusion).floor(from.index());
            Impairment tight = allowance.min(allowance.with(Impairment.Part.LATENCY, least.latencyNanos()));
            InteriorPath quickest = finder(channel, tight).fewestLinks(exclusion);
            if (quickest != null && hopsAllow(quickest)) {
                return quickest;
            }
        }
        PathFinder finder = finder(channel, allowance);
        InteriorPath widest = wish.objective() == Wish.Measure.HOPS ? null : finder.widest(exclusion);
        return widest != null && hopsAllow(widest) ? widest : finder.fewestLinks(exclusion);
    }

    private boolean hopsAllow(InteriorPath path) {
        return path.links().size() + PlannedPath.abroad(route).size() <= wish.maxHops();
    }

    private PathFinder finder(int channel, Impairment allowance) {
        return new PathFinder(plant.interior(), from.index(), exit.index(), channel, allowance);
    }

    private PlannedPath planned(InteriorPath path, int channel, Rest rest) {
        List<PlannedPath.Step> steps = new ArrayList<>();
        for (int i = 0; i < path.links().size(); i++) {
            steps.add(new PlannedPath.Step(
                    plant.nodes().get(path.nodes().get(i)),
                    plant.interiorLinks().get(path.links().get(i)),
                    channel));
        }
        if (rest.leaving() != null) {
            steps.add(rest.leaving());
        }
        return new PlannedPath(
                route,
                steps,
                rest.cost(),
                Impairment.sum(rest.latencyNanos(), path.impairment().latencyNanos()));
    }
}
