package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.budget.Excess;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.interior.PathFinder;
import io.idra.rwa.interior.Search;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.wire.Values;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what one hold takes in this domain, and books nothing. The probe counted the least that each part could add,
 * so whatever the limits leave over may be spent here on a wider path; what is spent is gone for those upstream.
 */
final class Placing {
    /** What came of it. */
    sealed interface Outcome {}

    record Placed(Booking booking, Wire.Plan.Builder plan) implements Outcome {}

    /** Something that the probe saw free has been booked since; {@code rival} tells by whom that could be. */
    record Taken(int hop, Predicate<Booking> rival) implements Outcome {}

    record Impossible(Reason reason) implements Outcome {}

    private final Plant plant;
    private final Grid grid;
    private final Leg leg;
    private final Passage passage;
    private final Ends ends;
    private final Wire.Plan.Builder plan;

    Placing(Plant plant, Leg leg, Passage passage) {
        this.plant = plant;
        this.grid = plant.grid();
        this.leg = leg;
        this.passage = passage;
        this.ends = passage.ends;
        this.plan = leg.plan.toBuilder();
    }

    Outcome place() {
        Layout layout = Layout.of(leg.plan, leg, ends);
        int onward = leg.route.crossings().size() - leg.position;
        if (layout == null || plan.getPortsCount() != onward || plan.getStoreIdsCount() != onward) {
            return impossible(Reason.Cause.POLICY, leg.ownHop());
        }
        Unit exit = null;
        if (ends.out() != null) {
            exit = Layout.unit(plan.getPorts(0), ends.out(), Layout.channel(plan, layout.leaving(), grid), grid);
            Outcome obstacle = obstacleAt(exit);
            if (obstacle != null) {
                return obstacle;
            }
        }
        for (Node pool : layout.converters()) {
            if (pool.freeConverters() == 0) {
                return new Taken(leg.ownHop(), rival -> rival.converters().contains(pool));
            }
        }
        Unit entry = null;
        if (ends.in() != null) {
            int channel = Layout.channel(plan, layout.arriving(), grid);
            Impairment floor = channel < 0 ? null : passage.entryFloor[channel];
            if (floor == null) {
                return impossible(Reason.Cause.POLICY, leg.entryHop());
            }
            entry = enter(ends.in(), channel, allowance(layout.arriving(), floor));
            if (entry == null) {
                return notEntered(ends.in(), layout.arriving(), channel, floor);
            }
            spend(layout.arriving(), floor, entry.link().impairment().on(channel));
        }
        return through(layout, entry, exit);
    }

    private @Nullable Outcome obstacleAt(@Nullable Unit exit) {
        if (exit == null
                || passage.keepout.bars(exit.link())
                || exit.fibre() > exit.link().usable(exit.channel())) {
            return impossible(Reason.Cause.POLICY, leg.exitHop());
        }
        if (!exit.link().working()) {
            return impossible(Reason.Cause.LINK_DOWN, leg.exitHop());
        }
        return exit.owner() == null
                ? null
                : new Taken(leg.exitHop(), rival -> rival.units().contains(exit));
    }

    /** On the parallel link with the most fibres free, of those that are clean enough. */
    private @Nullable Unit enter(Bundle bundle, int channel, Impairment allowance) {
        int frequency = grid.frequencyMhz(channel);
        Link best = null;
        int most = 0;
        for (Link link : bundle.links()) {
            int free = link.impairment().on(channel).fits(allowance) ? passage.free(link, channel, frequency) : 0;
            if (free > most || (free == most && free > 0 && bundle.neighbour().countsDown())) {
                best = link;
                most = free;
            }
        }
        Link link = best;
        if (link == null || bundle.neighbour().allowance(channel) == 0) {
            return null;
        }
        return new Unit(link, link.pickFibre(channel, fibre -> !passage.withheld(link, fibre, frequency)), channel);
    }

    private Outcome notEntered(Bundle bundle, int segment, int channel, Impairment floor) {
        Unit any = enter(bundle, channel, Impairment.UNLIMITED);
        if (any != null && bundle.floor(channel).fits(floor)) {
            return overBudget(segment, floor, any.link().impairment().on(channel), leg.entryHop());
        }
        return new Taken(
                leg.entryHop(),
                rival -> rival.units().stream()
                        .anyMatch(
                                unit -> unit.channel() == channel && unit.link().neighbour() == bundle.neighbour()));
    }

    private Outcome through(Layout layout, @Nullable Unit entry, @Nullable Unit exit) {
        int segment = layout.inside();
        int channel = Layout.channel(plan, segment, grid);
        Impairment floor =
                ends.entry() == ends.exit() ? Impairment.NONE : channel < 0 ? null : passage.interiorFloor[channel];
        if (floor == null) {
            return impossible(Reason.Cause.POLICY, leg.ownHop());
        }
        PathFinder finder = finder(channel, allowance(segment, floor));
        InteriorPath path = finder.widest(passage.exclusion);
        if (path == null) {
            Search now = plant.interior().towards(ends.exit().index(), channel, passage.exclusion);
            InteriorPath any = finder(channel, Impairment.UNLIMITED).widest(passage.exclusion);
            // The least of each impairment may be to be had, but not all on one path.
            if (any != null && now.floor(ends.entry().index()).fits(floor)) {
                return overBudget(segment, floor, any.impairment(), leg.ownHop());
            }
            return new Taken(
                    leg.ownHop(), rival -> rival.interior().stream().anyMatch(unit -> unit.channel() == channel));
        }
        Ends partner = partnerEnds();
        if (partner != null) {
            path = finder.widestThat(own -> leavesRoom(layout.booking(plant, entry, own, channel, exit), partner));
            if (path == null) {
                return impossible(Reason.Cause.NOT_DISJOINT, leg.ownHop());
            }
        }
        spend(segment, floor, path.impairment());
        return new Placed(layout.booking(plant, entry, path, channel, exit), plan);
    }

    private PathFinder finder(int channel, Impairment allowance) {
        return new PathFinder(
                plant.interior(), ends.entry().index(), ends.exit().index(), channel, allowance);
    }

    /** Where a backup that is yet to be probed will pass through this domain, if it will. */
    private @Nullable Ends partnerEnds() {
        Route route = Probing.partnerRoute(leg, passage.partner);
        int position = route == null ? -1 : route.positionOf(plant.domain());
        return route == null || position < 0 ? null : Ends.of(plant, route, position, ends.entry());
    }

    private boolean leavesRoom(Booking own, Ends partner) {
        boolean byNode = passage.partner.getDisjoint() == Wire.Partner.Disjointness.NODE;
        Keepout keepout = Keepout.around(
                own.units().stream().map(Unit::link).toList(),
                List.of(),
                own.nodes().stream()
                        .filter(node -> byNode && !ends.terminates(node))
                        .toList());
        if (keepout.bars(partner.entry())
                || keepout.bars(partner.exit())
                || keepout.bars(partner.in())
                || keepout.bars(partner.out())) {
            return false;
        }
        Exclusion exclusion = keepout.interior(plant);
        return IntStream.range(0, grid.channels())
                .anyMatch(channel -> plant.interior()
                                .towards(partner.exit().index(), channel, exclusion)
                                .enaw(partner.entry().index())
                        > 0);
    }

    /** What the rest of the route gathers: on this segment, but in latency on all of them. */
    private Impairment others(int segment, Impairment floor) {
        int latency = 0;
        for (int i = 0; i < plan.getSegmentsCount(); i++) {
            latency = Impairment.sum(latency, plan.getSegments(i).getGathered().getLatencyNs());
        }
        return gathered(segment).with(Impairment.Part.LATENCY, latency).minus(floor);
    }

    private Impairment gathered(int segment) {
        return Values.read(plan.getSegments(segment).getGathered());
    }

    private Impairment limits(int segment) {
        return Values.read(plan.getSegments(segment).getLimits());
    }

    private Impairment allowance(int segment, Impairment floor) {
        return limits(segment).minus(others(segment, floor));
    }

    private void spend(int segment, Impairment floor, Impairment actual) {
        if (!actual.equals(floor)) {
            Wire.Impairment gathered =
                    Values.write(gathered(segment).minus(floor).plus(actual));
            plan.setSegments(segment, plan.getSegments(segment).toBuilder().setGathered(gathered));
        }
    }

    private Outcome overBudget(int segment, Impairment floor, Impairment actual, int hop) {
        Excess excess = others(segment, floor).plus(actual).excessOver(limits(segment));
        return excess == null ? impossible(Reason.Cause.POLICY, hop) : new Impossible(Reasons.of(excess, hop));
    }

    private static Outcome impossible(Reason.Cause cause, int hop) {
        return new Impossible(Reasons.of(cause, hop));
    }
}
