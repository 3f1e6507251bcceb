package io.idra.speaker.planning;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Enaw;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.selection.Restriction;
import io.idra.speaker.signalling.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A path, link by link as far as the next domain and by border nodes from there.
 *
 * @param steps the last is the link out of this domain, if the route leaves it
 */
public record PlannedPath(Route route, List<Step> steps, double cost, int latencyNanos) {
    public record Step(Node from, Link link, int channel) {}

    /** Of a leg that starts here. It has no steps if the configuration no longer has all that it uses. */
    public static PlannedPath of(Leg leg) {
        Booking booking = leg.booking();
        List<Unit> units = booking.units();
        boolean whole = booking.nodes().size() == booking.interior().size() + 1 && booking.entry() == null;
        List<Step> steps = IntStream.range(0, whole ? units.size() : 0)
                .mapToObj(i -> new Step(
                        booking.nodes().get(i),
                        units.get(i).link(),
                        units.get(i).channel()))
                .toList();
        long latency = leg.plan().getSegmentsList().stream()
                .mapToLong(segment -> segment.getGathered().getLatencyNs())
                .sum();
        return new PlannedPath(
                leg.route(), steps, Enaw.cost(leg.route().hops(), leg.plan().getLoad()), (int)
                        Math.min(Integer.MAX_VALUE, latency));
    }

    /** The nodes that a route names in other domains, in order. */
    public static List<Endpoint> abroad(Route route) {
        List<Endpoint> nodes = new ArrayList<>();
        for (int position = 1; position < route.domainCount(); position++) {
            Endpoint entry = route.crossings().get(position - 1).to();
            nodes.add(entry);
            if (!route.exit(position).equals(entry)) {
                nodes.add(route.exit(position));
            }
        }
        return nodes;
    }

    /** Between the nodes that it has in other domains. */
    static Set<Hop> looseHops(Route route) {
        List<Endpoint> nodes = abroad(route);
        return IntStream.range(1, nodes.size())
                .mapToObj(i -> new Hop(nodes.get(i - 1), nodes.get(i)))
                .collect(Collectors.toSet());
    }

    /** The way through another domain counts as one. */
    public int hops() {
        return steps.size() + Math.max(0, abroad(route).size() - 1);
    }

    public double measure(Wish.Measure measure) {
        return switch (measure) {
            case COST -> cost;
            case HOPS -> hops();
            case LATENCY -> latencyNanos;
        };
    }

    /** Both ends included. */
    List<Endpoint> nodes() {
        return Stream.concat(
                        steps.stream().map(step -> step.from().endpoint()),
                        route.crossings().isEmpty() ? Stream.of(route.destination()) : abroad(route).stream())
                .toList();
    }

    List<Name> links() {
        return steps.stream().map(step -> step.link().name()).toList();
    }

    List<Name> srlg() {
        return Stream.concat(
                        steps.stream().map(step -> step.link().srlg()),
                        route.crossings().stream().map(Crossing::srlg))
                .flatMap(List::stream)
                .toList();
    }

    /** What leaves a set-up no other way. The channel is left to signalling where it can be, since that knows best. */
    public Restriction pin(Plant plant, Wish wish) {
        Set<Name> used = Set.copyOf(links());
        List<Name> others = plant.links().stream()
                .map(Link::name)
                .filter(name -> !used.contains(name))
                .toList();
        int first = steps.get(0).channel();
        List<Integer> barred = IntStream.range(0, plant.grid().channels())
                .filter(channel -> wish.bindsChannel() && channel != first)
                .mapToObj(plant.grid()::frequencyMhz)
                .toList();
        return Restriction.avoiding(others, Set.of(), Set.of())
                .and(Restriction.barring(barred, false))
                .and(wish.demand().restriction())
                .and(Restriction.to(route));
    }
}
