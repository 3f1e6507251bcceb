package io.idra.speaker.signalling;

import io.idra.protocol.api.Event;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.driver.NodeSetting;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.InteriorPath;
import io.idra.rwa.interior.PathFinder;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Sections;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reconciles legs with a neighbour when a session opens. Each side claims every lit leg that the two share, and
 * repeats its pending releases.
 *
 * <p>A leg's plan holds the id that each domain's store had at set-up. If we do not know a claimed leg and that id is
 * still ours, the leg is an orphan and is released. If the id is another, we have lost our store, and take it back.
 */
final class Claims {
    private final Desk desk;
    private final Plant plant;
    private final Lighting lighting;
    private final Releasing releasing;
    private Consumer<Leg> onTakenBack = leg -> {};

    Claims(Desk desk, Lighting lighting, Releasing releasing) {
        this.desk = desk;
        this.plant = desk.plant;
        this.lighting = lighting;
        this.releasing = releasing;
    }

    /** The listener is given each leg taken back that starts here. */
    void onTakenBack(Consumer<Leg> listener) {
        onTakenBack = listener;
    }

    /** The next of a new session's claims and pending releases, then the word that they are complete, then null. */
    Wire.@Nullable Signal next(Line line) {
        while (line.toClaim.hasNext()) {
            Leg leg = line.toClaim.next();
            Leg.Side side = leg.sideOf(line.neighbour);
            if (side != null && leg.state == Leg.State.ACTIVE && !leg.stray) {
                return claim(leg, side).build();
            }
            if (side != null && leg.state == Leg.State.RELEASING && side.awaitingAck) {
                return Releasing.release(leg.signal(), leg.reason, true).build();
            }
        }
        if (line.syncedSent) {
            return null;
        }
        line.syncedSent = true;
        line.toClaim = Collections.emptyIterator();
        return Wire.Signal.newBuilder()
                .setSynced(Wire.Synced.getDefaultInstance())
                .build();
    }

    private Wire.Signal.Builder claim(Leg leg, Leg.Side side) {
        return leg.signal()
                .setClaim(desk.terminals
                        .addTo(Wire.Claim.newBuilder(), leg, side)
                        .setItinerary(leg.itinerary)
                        .setPlan(leg.plan)
                        .setStandby(leg.standby())
                        .setStatus(Lighting.statusOf(leg)));
    }

    void received(Line line, LegId id, Wire.Claim claim) {
        Leg leg = desk.legs.get(id);
        if (leg == null || (leg.stray && leg.state == Leg.State.ACTIVE && mayShare(leg, line.neighbour))) {
            leg = unknown(line, id, claim, leg);
        }
        Leg.Side side = leg == null ? null : leg.sideOf(line.neighbour);
        if (leg == null || side == null) {
            return;
        }
        if (leg.state == Leg.State.RELEASING && !side.awaitingAck) {
            // It began this release, and crashed before that was durable.
            side.awaitingAck = true;
            line.send(Releasing.release(leg.signal(), leg.reason, true));
        } else if (leg.state == Leg.State.ACTIVE) {
            if (side.unclaimed) {
                side.unclaimed = false;
                desk.legs.changed(leg);
                record(leg);
            }
            if (side == leg.downstream) {
                lighting.status(leg, claim.getStatus());
            }
            if (claim.hasTerminal()) {
                desk.terminals.received(leg, side, claim.getTerminal());
            }
            if (!claim.getStandby()) {
                lighting.select(leg, side);
            }
        }
    }

    /** Where the configuration lacks one of a stray's links, there is no telling. */
    private static boolean mayShare(Leg stray, Neighbour neighbour) {
        return stray.sideOf(neighbour) != null || stray.configProblem != null;
    }

    private void record(Leg leg) {
        if (leg.inDoubt()) {
            return;
        }
        desk.save(leg);
        desk.journal.onceDurable(() -> {
            if (leg.state == Leg.State.ACTIVE) {
                lighting.connect(leg);
            }
        });
    }

    private @Nullable Leg unknown(Line line, LegId id, Wire.Claim claim, @Nullable Leg stray) {
        Leg leg = new Leg(id, claim.getItinerary(), Values.route(id.origin(), claim.getItinerary()), plant);
        leg.plan = Sections.checked(claim.getPlan());
        Leg.Side side = leg.sideOf(line.neighbour);
        Values.require(
                side != null
                        && leg.plan.getPortsCount() == leg.route.crossings().size()
                        && leg.plan.getStoreIdsCount() == leg.route.domainCount(),
                "a claim is not about a leg that its sender shares with us");
        if (stray != null) {
            Booking booking = stray.booking;
            releasing.forget(stray);
            leg.booking = booking;
            leg.crossConnect = stray.crossConnect;
            leg.configProblem = stray.configProblem;
            leg.touchedDevices = true;
            plant.book(booking, stray.crossConnect.getId());
        } else if (leg.plan.getStoreIds(leg.position) == desk.storeId || !rebuild(leg, claim.getStandby())) {
            line.send(Releasing.release(leg.signal(), Reasons.of(Reason.Cause.ORPHANED, leg.ownHop()), false));
            return null;
        }
        Leg.Side other = side == leg.upstream ? leg.downstream : leg.upstream;
        other.unclaimed = stray == null && other.neighbour != null;
        leg.createdNanos = desk.world.now();
        desk.legs.add(leg);
        desk.legs.move(leg, Leg.State.ACTIVE);
        record(leg);
        String how = (leg.broken ? "set aside" : "taken back") + " on the word of " + line.neighbour.name();
        leg.remember(desk.world.report(Event.Kind.LIGHTPATH, leg.lightpath.toString(), "RECOVERED", how, true));
        // Either neighbour may have lost its store too, and be waiting for our word.
        desk.send(leg.upstream, claim(leg, leg.upstream));
        desk.send(leg.downstream, claim(leg, leg.downstream));
        if (leg.isOrigin()) {
            onTakenBack.accept(leg);
        }
        lighting.checkCut(leg);
        return leg;
    }

    /** Books the leg's two ports and, if we can tell one, a way between them. Returns false if it cannot be ours. */
    private boolean rebuild(Leg leg, boolean standby) {
        // The origin's source node was known to it alone.
        Node exitNode = plant.node(leg.route.exit(leg.position).node());
        Ends ends = Ends.of(plant, leg.route, leg.position, exitNode);
        Neighbour upstream = leg.upstream.neighbour;
        if (ends == null
                || !withinPolicy(leg, ends)
                || (upstream != null
                        && desk.legs.entering(upstream)
                                >= upstream.config().policy().limits().lightpaths())) {
            return false;
        }
        Unit entry = port(leg, ends.in(), leg.position - 1);
        Unit exit = port(leg, ends.out(), leg.position);
        if ((entry == null) != (ends.in() == null) || (exit == null) != (ends.out() == null)) {
            return false;
        }
        if (entry != null && upstream != null && upstream.allowance(entry.channel()) == 0) {
            return false;
        }
        Booking whole = leg.isOrigin() ? null : between(leg, ends, entry, exit);
        leg.broken = whole == null;
        if (whole != null) {
            desk.book(leg, whole, whole.settings(plant.grid()));
        } else {
            List<NodeSetting> halves = new ArrayList<>();
            halves.addAll(new Booking(entry, List.of(), null, List.of(ends.entry()), List.of()).settings(plant.grid()));
            halves.addAll(new Booking(null, List.of(), exit, List.of(ends.exit()), List.of()).settings(plant.grid()));
            desk.book(leg, new Booking(entry, List.of(), exit, List.of(), List.of()), halves);
        }
        leg.crossConnect = leg.crossConnect.toBuilder().setStandby(standby).build();
        return true;
    }

    /** A claim must not get a neighbour what a probe would not. */
    private static boolean withinPolicy(Leg leg, Ends ends) {
        Bundle in = ends.in();
        Bundle out = ends.out();
        if (out == null && !ends.exit().config().advertise()) {
            return false;
        }
        Wire.RouteClass onward = out == null
                ? Wire.RouteClass.CUSTOMER
                : Policy.classOf(out.neighbour().config(), Wire.RouteClass.CUSTOMER);
        Lineage lineage = new Lineage(AsPath.EMPTY, onward, null);
        return in == null
                || Policy.prepends(in.neighbour().config(), lineage, () -> Policy.subject(leg.route.from(leg.position)))
                        != Policy.WITHHELD;
    }

    private @Nullable Unit port(Leg leg, @Nullable Bundle bundle, int crossing) {
        if (bundle == null) {
            return null;
        }
        Wire.Port port = leg.plan.getPorts(crossing);
        Unit unit = Layout.unit(port, bundle, plant.grid().channelAt(port.getFrequencyMhz()), plant.grid());
        return unit != null && unit.link().isFree(unit.fibre(), unit.channel()) ? unit : null;
    }

    private @Nullable Booking between(Leg leg, Ends ends, @Nullable Unit entry, @Nullable Unit exit) {
        Layout layout = Layout.of(leg.plan, leg, ends);
        int channel = layout == null ? -1 : Layout.channel(leg.plan, layout.inside(), plant.grid());
        if (layout == null
                || channel < 0
                || layout.converters().stream().anyMatch(pool -> pool.freeConverters() == 0)) {
            return null;
        }
        // How much noise the lost path added is unknown, so take one that adds the least.
        Impairment least = plant.interior()
                .towards(ends.exit().index(), channel)
                .floor(ends.entry().index());
        Impairment allowance = Impairment.UNLIMITED.with(Impairment.Part.NOISE, least.noise());
        InteriorPath path = new PathFinder(
                        plant.interior(), ends.entry().index(), ends.exit().index(), channel, allowance)
                .widest(Exclusion.NONE);
        return path == null ? null : layout.booking(plant, entry, path, channel, exit);
    }
}
