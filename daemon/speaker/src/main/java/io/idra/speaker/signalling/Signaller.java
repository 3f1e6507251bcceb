package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason;
import io.idra.rwa.assignment.Reach;
import io.idra.rwa.assignment.Section;
import io.idra.rwa.assignment.Site;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.Sections;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.World;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Hands each signal and command to the phase that it belongs to. A signal that comes twice or too late is harmless. */
public final class Signaller {
    private final Desk desk;
    private final Releasing releasing;
    private final Lighting lighting;
    private final Holding holding;
    private final Probing probing;
    private final Claims claims;
    private final Recovery recovery;
    private ScoutListener scouts = ScoutListener.NOBODY;
    private final Courier courier;

    /** @throws IllegalArgumentException if a stored leg is corrupt */
    public Signaller(Plant plant, World world, Journal journal, Recovered recovered) {
        this.desk = new Desk(plant, world, journal, recovered.storeId());
        this.releasing = new Releasing(desk);
        this.lighting = new Lighting(desk, releasing);
        this.holding = new Holding(desk, releasing);
        this.probing = new Probing(desk, holding, releasing);
        this.claims = new Claims(desk, lighting, releasing);
        this.recovery = new Recovery(desk, lighting, releasing);
        this.courier = new Courier(desk);
        recovery.recover(recovered);
    }

    public Terminals terminals() {
        return desk.terminals;
    }

    public Courier courier() {
        return courier;
    }

    public Legs legs() {
        return desk.legs;
    }

    /**
     * @param takenBack given each leg of ours that a neighbour hands back after the loss of our store
     * @param releaseProgress told when a lightpath's release may have finished or stalled
     */
    public void listen(Consumer<Leg> takenBack, Consumer<LightpathId> releaseProgress) {
        claims.onTakenBack(takenBack);
        releasing.onProgress(releaseProgress);
    }

    public void listen(ScoutListener listener) {
        scouts = listener;
    }

    /** Sends a signal that belongs to no leg here. Returns false if the neighbour is not ready, or is not reading. */
    public boolean offer(Neighbour neighbour, Wire.Signal.Builder signal) {
        Line line = desk.lines.get(neighbour);
        if (line == null || !line.ready() || line.congested()) {
            return false;
        }
        line.send(signal);
        return true;
    }

    public boolean ready(Neighbour neighbour) {
        return desk.ready(neighbour);
    }

    public Line open(Neighbour neighbour, Line.Carrier carrier) {
        Line line = new Line(neighbour, carrier);
        line.toClaim = desk.legs.snapshot().iterator();
        desk.lines.put(neighbour, line);
        return line;
    }

    public Wire.@Nullable Signal next(Line line) {
        Wire.Signal queued = line.poll();
        return queued == null ? claims.next(line) : queued;
    }

    /** Losing a session is not a cut: lit legs stay lit, and only those still being set up end. */
    public void closed(Line line) {
        desk.lines.remove(line.neighbour);
        for (Leg leg : desk.legs.snapshot()) {
            Leg.Side side = leg.sideOf(line.neighbour);
            if (side != null && leg.before(Leg.State.ACTIVE)) {
                releasing.end(
                        leg, Reasons.of(Reason.Cause.PEER_DOWN, side == leg.upstream ? leg.entryHop() : leg.exitHop()));
            } else if (side != null) {
                side.saidPending = false;
                lighting.checkCut(leg);
                releasing.progress(leg);
            }
        }
    }

    /** Ends every leg that is only probed or held, in such a way that its origin tries again at once. */
    public void abandonReservations() {
        desk.legs.snapshot().stream()
                .filter(leg -> leg.before(Leg.State.LIGHTING))
                .forEach(leg -> releasing.end(leg, Reasons.of(Reason.Cause.COLLISION, leg.ownHop())));
    }

    public void reconfigured() {
        recovery.reconfigured();
    }

    /** Returns whether the change has put out a leg that was lit. */
    public boolean linksChanged() {
        boolean putOut = false;
        for (Leg leg : desk.legs.snapshot()) {
            putOut |= leg.state == Leg.State.ACTIVE && leg.toldCut < 0 && leg.cutHop() >= 0 && !leg.stray;
            lighting.checkCut(leg);
        }
        return putOut;
    }

    public void programmed(long call, @Nullable String error) {
        desk.driver.programmed(call, error);
    }

    /** @throws IllegalArgumentException if the signal is malformed */
    public void received(Line line, Wire.Signal signal) {
        switch (signal.getKindCase()) {
            case SYNCED -> line.syncedReceived = true;
            case PROBE -> probing.received(line, LegId.read(signal.getLeg()), signal.getProbe());
            case CLAIM -> claims.received(line, LegId.read(signal.getLeg()), signal.getClaim());
            case SCOUT -> {
                int allowed = line.neighbour.config().policy().limits().requestsPerSecond();
                scouts.received(line.neighbour, signal, () -> line.scouts.take(desk.world.now(), allowed));
            }
            case CIRCUIT -> courier.received(line, desk.legs.get(LegId.read(signal.getLeg())), signal.getCircuit());
            case LINKS, KIND_NOT_SET -> {}
            case HOLD, SET_UP, CONFIRM, RELEASE, RELEASED, STATUS, SELECT, TERMINAL -> {
                Leg leg = desk.legs.get(LegId.read(signal.getLeg()));
                Leg.Side side = leg == null ? null : leg.sideOf(line.neighbour);
                if (leg == null || side == null) {
                    unknown(line, signal);
                } else {
                    known(leg, side, signal);
                }
            }
        }
    }

    /** Any other signal has crossed the release that we sent when we let go of the leg. */
    private static void unknown(Line line, Wire.Signal signal) {
        if (signal.getRelease().getAcknowledge()) {
            line.send(Releasing.released(Wire.Signal.newBuilder().setLeg(signal.getLeg()), false));
        }
    }

    private void known(Leg leg, Leg.Side side, Wire.Signal signal) {
        boolean backward = side == leg.downstream;
        if (signal.hasRelease()) {
            releasing.received(leg, side, signal.getRelease());
        } else if (signal.hasReleased()) {
            releasing.received(leg, side, signal.getReleased());
        } else if (signal.hasHold() && backward && leg.state == Leg.State.PROBED) {
            holding.hold(leg, Sections.checked(signal.getHold().getPlan()));
        } else if (signal.hasSetUp() && !backward && leg.state == Leg.State.HELD) {
            lighting.received(leg, signal.getSetUp());
        } else if (signal.hasConfirm() && backward && leg.state == Leg.State.LIGHTING) {
            lighting.confirmed(leg);
        } else if (signal.hasStatus() && backward) {
            lighting.status(leg, signal.getStatus());
        } else if (signal.hasSelect()) {
            lighting.select(leg, side);
        } else if (signal.hasTerminal()) {
            desk.terminals.received(leg, side, signal.getTerminal());
        }
    }

    /** A leg that starts here, not yet probed. */
    public Leg create(Name lightpath, Route route, long rank, LegObserver observer) {
        Wire.Itinerary itinerary = Wire.Itinerary.newBuilder()
                .setName(lightpath.toString())
                .setOriginAsn((int) route.asn(0))
                .addAllCrossings(Values.crossings(route))
                .setDestinationNode(route.destination().node().toString())
                .setRank(rank)
                .build();
        Leg leg = new Leg(new LegId(desk.plant.domain(), desk.world.random().nextLong()), itinerary, route, desk.plant);
        leg.observer = observer;
        return leg;
    }

    /**
     * The observer may hear the outcome before this returns.
     *
     * @param terms what the probe asks for
     * @param frequencies the channels to try, in the order in which ties are broken
     */
    public void probe(Leg leg, Node source, Keepout keepout, Wire.Probe.Builder terms, IntStream frequencies) {
        Site site = new Site(null, source.config().receiver(), 0, 0);
        Section first = new Section(site, frequencies.mapToObj(Reach::start).toList());
        Wire.Probe probe = terms.setItinerary(leg.itinerary)
                .addSections(Wire.Section.getDefaultInstance())
                .build();
        probing.advance(leg, probe, List.of(first), source, keepout);
    }

    public void setUp(Leg leg, boolean standby) {
        lighting.setUp(leg, standby);
    }

    public void select(Leg leg) {
        lighting.select(leg, null);
    }

    /** Its observer is not told. */
    public void release(Leg leg, Reason.Cause cause) {
        leg.observer = LegObserver.NOBODY;
        releasing.end(leg, Reasons.of(cause, leg.ownHop()));
    }

    /** Whether a leg's release is held up by something that may take long. */
    public boolean stalled(Leg leg) {
        return releasing.stalled(leg);
    }
}
