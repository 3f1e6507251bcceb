package io.idra.speaker.signalling;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.assignment.Assigner;
import io.idra.rwa.assignment.Assignment;
import io.idra.rwa.assignment.Section;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.wire.Footprint;
import io.idra.speaker.wire.Sections;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first phase: admits a probe, surveys this domain for it, and passes it on or, at the end, picks its channels. */
final class Probing {
    private static final int MAX_WITHHELD = 4096;

    /** For one neighbour: its default quota of ordinary probes on the default grid fits. */
    private static final long MAX_RESERVED_BYTES = 64 << 20;

    /** Leaves room for the leg's id. */
    private static final int MAX_PROBE_BYTES = Signalling.MAX_SIGNAL_BYTES - 256;

    private final Desk desk;
    private final Plant plant;
    private final Holding holding;
    private final Releasing releasing;

    Probing(Desk desk, Holding holding, Releasing releasing) {
        this.desk = desk;
        this.plant = desk.plant;
        this.holding = holding;
        this.releasing = releasing;
    }

    void received(Line line, LegId id, Wire.Probe probe) {
        if (desk.legs.get(id) != null) {
            return;
        }
        Leg leg = new Leg(id, probe.getItinerary(), Values.route(id.origin(), probe.getItinerary()), plant);
        Values.require(leg.upstream.neighbour == line.neighbour, "a probe's route does not come from its sender");
        Values.require(
                probe.getSectionsCount() >= 1
                        && probe.getSectionsCount() <= 2 * leg.position
                        && probe.getWithheldCount() <= MAX_WITHHELD + PeerConfig.MAX_LINKS,
                "a probe has no sections, or is too long");
        // All of it is read here, so that a neighbour's mistake costs its own session and not our next one.
        List<Section> sections =
                probe.getSectionsList().stream().map(Sections::read).toList();
        for (int i = 0; i < sections.size(); i++) {
            Values.require((sections.get(i).start().at() == null) == (i == 0), "a probe's section has no site");
        }
        Values.read(probe.getLimits());
        Values.names(probe.getPartner().getSrlgList());
        partnerRoute(leg, probe.getPartner());
        leg.reservationBytes = Footprint.ofReservation(probe, plant.grid().channels());
        Reason.Cause refused = admit(line, leg, probe, Values.names(probe.getServicesList()));
        if (refused == null) {
            advance(leg, probe, sections, null, Keepout.NOTHING);
        } else {
            line.send(Releasing.release(leg.signal(), Reasons.of(refused, leg.ownHop()), false));
        }
    }

    private Reason.@Nullable Cause admit(Line line, Leg leg, Wire.Probe probe, List<Name> services) {
        if (!line.ready()) {
            return Reason.Cause.PEER_DOWN;
        }
        PeerPolicy.Limits limits = line.neighbour.config().policy().limits();
        if (!line.probes.take(desk.world.now(), limits.requestsPerSecond())) {
            return Reason.Cause.QUOTA;
        }
        Reason.Cause barred = Admission.refusal(plant, line, leg, probe);
        if (barred != null) {
            return barred;
        }
        for (Name service : services) {
            if (Services.needsEveryDomain(service) && !plant.config().services().contains(service)) {
                return Reason.Cause.POLICY;
            }
        }
        return desk.legs.reserving(line.neighbour) >= limits.holds()
                        || desk.legs.reservedBytes(line.neighbour) + leg.reservationBytes > MAX_RESERVED_BYTES
                        || desk.legs.entering(line.neighbour) >= limits.lightpaths()
                ? Reason.Cause.QUOTA
                : null;
    }

    /** The route of a partner that is yet to be probed, or null if there is none. */
    static @Nullable Route partnerRoute(Leg leg, Wire.Partner partner) {
        if (partner.getCrossingsCount() == 0) {
            return partner.getLeaveRoom() ? leg.route : null;
        }
        return new Route(
                leg.route.asn(0),
                Values.crossings(leg.id.origin(), partner.getCrossingsList()),
                leg.route.destination());
    }

    /** @param source the node that the leg starts at, if that is ours */
    void advance(Leg leg, Wire.Probe probe, List<Section> before, @Nullable Node source, Keepout asked) {
        Ends ends = Ends.of(plant, leg.route, leg.position, source);
        Passage passage = ends == null
                ? null
                : new Passage(
                        ends, probe, keepout(leg, ends, probe.getPartner()).and(asked), plant);
        desk.legs.add(leg);
        Reason obstacle =
                passage == null ? Reasons.of(Reason.Cause.NOT_ADVERTISED, leg.ownHop()) : obstacle(leg, passage);
        if (obstacle != null || passage == null) {
            releasing.refuse(leg, requireNonNull(obstacle));
            return;
        }
        leg.passage = passage;
        List<Section> closed = before.subList(0, before.size() - 1);
        Survey survey = new Survey(plant, leg, passage, probe, before.get(closed.size()));
        Reason refusal = survey.run();
        boolean contended = probe.getContended() || survey.contended(desk.legs.unsettled());
        if (refusal == null && leg.isLast()) {
            List<Section> all = new ArrayList<>(closed);
            all.addAll(survey.sections());
            refusal = assign(leg, all, passage.ends.exit(), Values.read(probe.getLimits()));
        } else if (refusal == null) {
            refusal = forward(leg, passage, probe, survey.sections(), contended);
        }
        if (refusal != null) {
            boolean hard =
                    refusal.getCause() == Reason.Cause.LINK_DOWN || refusal.getCause() == Reason.Cause.NOT_DISJOINT;
            releasing.refuse(
                    leg, refusal.toBuilder().setContended(contended && !hard).build());
        }
    }

    private Keepout keepout(Leg leg, Ends ends, Wire.Partner partner) {
        if (!partner.hasSerial()) {
            return Keepout.NOTHING;
        }
        Leg other = desk.legs.get(new LegId(leg.id.origin(), partner.getSerial()));
        Booking used = other != null && other.lightpath.equals(leg.lightpath) ? other.booking : Booking.NOTHING;
        boolean byNode = partner.getDisjoint() == Wire.Partner.Disjointness.NODE;
        return Keepout.around(
                used.units().stream().map(Unit::link).toList(),
                Values.names(partner.getSrlgList()),
                used.nodes().stream()
                        .filter(node -> byNode && !ends.terminates(node))
                        .toList());
    }

    private @Nullable Reason obstacle(Leg leg, Passage passage) {
        Bundle out = passage.ends.out();
        Keepout keepout = passage.keepout;
        if (desk.journal.failing() && !passage.dryRun) {
            return Reasons.of(Reason.Cause.STORE_FAILED, leg.ownHop());
        }
        if (out != null && !out.working()) {
            return Reasons.of(Reason.Cause.LINK_DOWN, leg.exitHop());
        }
        if (out != null && !desk.ready(out.neighbour())) {
            return Reasons.of(Reason.Cause.PEER_DOWN, leg.exitHop());
        }
        if (out != null && desk.congested(out.neighbour())) {
            return Reasons.of(Reason.Cause.QUOTA, leg.exitHop()).toBuilder()
                    .setContended(true)
                    .build();
        }
        if (keepout.bars(passage.ends.entry()) || keepout.bars(passage.ends.exit())) {
            return Reasons.of(Reason.Cause.NOT_DISJOINT, leg.ownHop());
        }
        return keepout.bars(out) ? Reasons.of(Reason.Cause.NOT_DISJOINT, leg.exitHop()) : null;
    }

    private @Nullable Reason assign(Leg leg, List<Section> sections, Node destination, Impairment asked) {
        Assignment assignment = Assigner.assign(sections, destination.config().receiver(), asked);
        if (assignment == null) {
            return Reasons.of(Reason.Cause.NO_CHANNEL, leg.ownHop());
        }
        if (assignment.excess() != null) {
            return Reasons.of(assignment.excess(), leg.ownHop());
        }
        holding.hold(leg, Sections.plan(assignment));
        return null;
    }

    private @Nullable Reason forward(
            Leg leg, Passage passage, Wire.Probe probe, List<Section> ours, boolean contended) {
        Wire.Probe.Builder onward = probe.toBuilder().setContended(contended).clearWithheld();
        onward.setDownhill(Admission.downhill(plant, passage.ends, probe));
        onward.removeSections(probe.getSectionsCount() - 1);
        ours.forEach(section -> onward.addSections(Sections.write(section)));
        List<Link> links = requireNonNull(passage.ends.out()).links();
        links.stream()
                .filter(passage.keepout::bars)
                .forEach(link -> onward.addWithheld(Passage.port(link.name(), 0, 0)));
        // The neighbour may have let go of these, or never known of them.
        desk.legs.troubled().stream()
                .flatMap(troubled -> troubled.booking.units().stream())
                .filter(unit -> links.contains(unit.link()))
                .limit(MAX_WITHHELD)
                .forEach(unit -> onward.addWithheld(Passage.port(
                        unit.link().name(), unit.fibre(), plant.grid().frequencyMhz(unit.channel()))));
        Wire.Probe grown = onward.build();
        // A signal too long to send would end the session with the next domain, for the previous one's fault.
        if (grown.getSerializedSize() > MAX_PROBE_BYTES) {
            return Reasons.of(Reason.Cause.QUOTA, leg.ownHop());
        }
        releasing.expire(leg, plant.config().timers().reservation(), Reason.Cause.HOLD_EXPIRED);
        desk.send(leg.downstream, leg.signal().setProbe(grown));
        return null;
    }
}
