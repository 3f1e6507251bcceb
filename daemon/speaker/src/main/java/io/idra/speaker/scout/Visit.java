package io.idra.speaker.scout;

import io.idra.protocol.wire.Wire.Reason;
import io.idra.protocol.wire.Wire.RouteClass;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Transit;
import io.idra.speaker.signalling.Reasons;
import io.idra.speaker.wire.Slopes;
import java.util.Collections;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes a scout through this domain, by its true state, and says where it goes next. It changes nothing. */
final class Visit {
    /** What came of it. */
    sealed interface Move {}

    record Onward(Scout scout, Neighbour neighbour) implements Move {}

    /** Back to the first domain of a bypass, which is now ahead. */
    record Crank(Scout scout, int position) implements Move {}

    record Found(Scout scout) implements Move {}

    record Lost(Scout scout, Reason reason, @Nullable DeadEnd deadEnd) implements Move {}

    private final Plant plant;
    private final Guide guide;
    private final Predicate<Neighbour> ready;

    Visit(Plant plant, Guide guide, Predicate<Neighbour> ready) {
        this.plant = plant;
        this.guide = guide;
        this.ready = ready;
    }

    /** The trail's last crossing has brought it here. */
    Move enter(Scout scout, Neighbour from) {
        Crossing crossing = scout.trail().get(scout.trail().size() - 1);
        Bundle bundle = from.bundle(crossing.to(), crossing.from());
        if (bundle == null || !bundle.working()) {
            return deadCrossing(scout, Reason.Cause.LINK_DOWN);
        }
        for (Name service : scout.needs().services()) {
            if (Services.needsEveryDomain(service) && !plant.config().services().contains(service)) {
                return deadCrossing(scout, Reason.Cause.POLICY);
            }
        }
        if (gone(scout, bundle::free)) {
            return bypass(scout, true, Reason.Cause.NO_CHANNEL);
        }
        if (gone(scout, from::allowance)) {
            boolean exported =
                    !gone(scout, channel -> from.config().export().channels().contains(channel) ? 1 : 0);
            return bypass(scout, true, exported ? Reason.Cause.QUOTA : Reason.Cause.POLICY);
        }
        return pass(scout.arrived(), bundle.local());
    }

    /** The trail ends at this node, or starts there. */
    Move pass(Scout arrived, Node entry) {
        Scout scout = arrived;
        if (!scout.next().exit().domain().equals(plant.domain())) {
            Directions directions =
                    guide.expand(entry, scout.next(), scout.within(), scout.needs(), Set.copyOf(scout.domains()));
            if (directions == null || directions.steps().size() + scout.ahead().size() - 1 > Scout.MAX_STEPS) {
                return deadPassage(scout, entry, Reason.Cause.NOT_ADVERTISED, scout.within());
            }
            scout = scout.following(directions);
        }
        Step step = scout.next();
        Node exit = plant.node(step.exit().node());
        // The same answer for a node that is hidden as for one that does not exist.
        if (exit == null || !(step.entry() == null ? exit.config().advertise() : exit.border())) {
            return deadPassage(scout, entry, Reason.Cause.NOT_ADVERTISED, Slope.PEAK);
        }
        if (plant.idlePassage(entry, exit) == null) {
            return deadPassage(scout, entry, Reason.Cause.LINK_DOWN, Slope.PEAK);
        }
        if (gone(
                scout,
                channel -> plant.interior().towards(exit.index(), channel).enaw(entry.index()))) {
            return bypass(scout, false, Reason.Cause.NO_CHANNEL);
        }
        return step.entry() == null ? new Found(scout) : leave(scout, step.exit(), step.entry());
    }

    private Move leave(Scout scout, Endpoint exit, Endpoint beyond) {
        Neighbour neighbour = plant.neighbour(beyond.domain());
        Bundle bundle = neighbour == null ? null : neighbour.bundle(exit, beyond);
        int ownHop = 2 * scout.trail().size();
        if (neighbour == null || bundle == null || scout.domains().contains(beyond.domain())) {
            return new Lost(scout, Reasons.of(Reason.Cause.NOT_ADVERTISED, ownHop), new DeadEnd(exit, beyond));
        }
        if (scout.stamina() == 0 || scout.trail().size() == Route.MAX_DOMAINS - 1) {
            return new Lost(scout, Reasons.of(Reason.Cause.QUOTA, ownHop), null);
        }
        Crossing crossing = bundle.outbound();
        Slope slope = Slopes.towards(neighbour.config().relation());
        Scout out = scout.crossing(crossing, slope);
        if (scout.descent() > 0 && slope.climbs()) {
            return deadCrossing(out, Reason.Cause.POLICY);
        }
        if (scout.needs().bars(exit, beyond)
                || !Collections.disjoint(crossing.srlg(), scout.needs().srlg())) {
            return deadCrossing(out, Reason.Cause.NOT_DISJOINT);
        }
        if (!bundle.working() || !ready.test(neighbour)) {
            return deadCrossing(out, bundle.working() ? Reason.Cause.PEER_DOWN : Reason.Cause.LINK_DOWN);
        }
        return gone(out, bundle::free) ? bypass(out, true, Reason.Cause.NO_CHANNEL) : new Onward(out, neighbour);
    }

    /** On the way home the whole route is known, so our filters can be applied. Null if they allow it. */
    @Nullable
    Lost veto(Scout scout, int position) {
        Route route = scout.route();
        Neighbour from = plant.neighbour(route.domain(position - 1));
        Neighbour to = position < scout.trail().size() ? plant.neighbour(route.domain(position + 1)) : null;
        boolean downhill = scout.descent() > 0 && scout.descent() < position;
        if (from != null
                && Transit.allows(
                        plant.config(),
                        from.config(),
                        downhill,
                        route.from(position),
                        to == null ? null : to.config())) {
            return null;
        }
        // What we would not import rules out only our exit: the same neighbour may still be let through to another.
        boolean onward = to != null
                && Transit.judge(plant.config(), to.config(), route.from(position), RouteClass.CUSTOMER)
                                .refusal()
                        != null;
        Crossing crossing = scout.trail().get(onward ? position : position - 1);
        return new Lost(
                scout, Reasons.of(Reason.Cause.POLICY, 2 * position), new DeadEnd(crossing.from(), crossing.to()));
    }

    private boolean gone(Scout scout, IntUnaryOperator free) {
        int channel = plant.grid().channelAt(scout.needs().frequencyMhz());
        return scout.needs().frequencyMhz() != 0 && (channel < 0 || free.applyAsInt(channel) == 0);
    }

    private static Move bypass(Scout scout, boolean atCrossing, Reason.Cause cause) {
        Detour detour = scout.bypass(atCrossing);
        if (detour == null) {
            return new Lost(scout, Reasons.of(cause, 2 * scout.trail().size() - (atCrossing ? 1 : 0)), null);
        }
        return new Crank(scout.taking(detour), scout.domains().indexOf(detour.first()));
    }

    /** The trail's last crossing. */
    static Lost deadCrossing(Scout scout, Reason.Cause cause) {
        Crossing crossing = scout.trail().get(scout.trail().size() - 1);
        return new Lost(
                scout, Reasons.of(cause, 2 * scout.trail().size() - 1), new DeadEnd(crossing.from(), crossing.to()));
    }

    /** The origin's source is no business of other domains, so it is in no dead end. */
    private static Lost deadPassage(Scout scout, Node entry, Reason.Cause cause, Slope within) {
        DeadEnd deadEnd = scout.trail().isEmpty()
                ? null
                : new DeadEnd(entry.endpoint(), scout.next().exit(), within);
        return new Lost(scout, Reasons.of(cause, 2 * scout.trail().size()), deadEnd);
    }
}
