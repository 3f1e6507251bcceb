package io.idra.speaker.signalling;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Event;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.plant.Unit;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** This domain's part in one try at carrying a lightpath along one route. */
public final class Leg {
    /** A leg only moves down this list. It is in the store from {@code LIGHTING} on. */
    public enum State {
        PROBED,
        /** Its hold has come, and waits for a rival to give way. */
        WAITING,
        HELD,
        LIGHTING,
        ACTIVE,
        RELEASING,
        GONE
    }

    /** What is owed between us and the neighbour on one side. */
    static final class Side {
        /** Null at an end of the route, or if the configuration no longer has that peer. */
        @Nullable
        Neighbour neighbour;

        @Nullable
        Name name;

        /** Our store was lost or restored, and this neighbour has yet to say that it still has the leg. */
        boolean unclaimed;

        boolean awaitingAck;
        boolean saidPending;
        boolean owedAck;
        boolean toldPending;

        void face(@Nullable Name domain, Plant plant) {
            name = domain;
            neighbour = domain == null ? null : plant.neighbour(domain);
            awaitingAck &= neighbour != null;
            unclaimed &= neighbour != null;
        }
    }

    private static final int MAX_EVENTS = 8;

    final LegId id;
    final Wire.LegId wireId;
    final LightpathId lightpath;
    final Wire.Itinerary itinerary;
    final Route route;
    final int position;
    final Side upstream = new Side();
    final Side downstream = new Side();
    final List<Event> events = new ArrayList<>(1);

    State state = State.PROBED;
    LegObserver observer = LegObserver.NOBODY;
    long createdNanos;

    /** What it counts against the neighbour that probed it, until it is set up. */
    long reservationBytes;

    @Nullable
    Timer timeout;

    @Nullable
    Passage passage;

    Wire.Plan plan = Wire.Plan.getDefaultInstance();
    Booking booking = Booking.NOTHING;
    CrossConnect crossConnect = CrossConnect.getDefaultInstance();
    Wire.Reason reason = Wire.Reason.getDefaultInstance();

    /** Whether the nodes may have it programmed. */
    boolean touchedDevices;

    boolean connected;
    boolean confirmed;
    boolean switched;
    boolean freed;

    /** Read from a back-up. */
    boolean restored;

    /** Found on the nodes but not in the store, so nothing is known of its route. */
    boolean stray;

    /** Taken back after the loss of our store, with no way through this domain. */
    boolean broken;

    int downstreamCut = -1;
    int toldCut = -1;
    boolean downstreamDrained;
    boolean toldDrained;
    boolean downstreamUnreachable;

    /** Whether every session from here to the destination was up, when last looked at. */
    boolean reachable;

    @Nullable
    String configProblem;

    @Nullable
    String deviceProblem;

    /** What our own driver said when the leg was given up for it. It is for the operator, and is never signalled. */
    @Nullable
    String deviceFailure;

    Leg(LegId id, Wire.Itinerary itinerary, Route route, Plant plant) {
        this.id = id;
        this.wireId = id.write();
        this.lightpath = new LightpathId(id.origin(), Name.of(itinerary.getName()));
        this.itinerary = itinerary;
        this.route = route;
        this.position = route.positionOf(plant.domain());
        Values.require(
                position >= 0 && !route.loops(), "a lightpath's route loops, or does not cross " + plant.domain());
        upstream.face(position == 0 ? null : route.domain(position - 1), plant);
        downstream.face(isLast() ? null : route.domain(position + 1), plant);
    }

    void findNeighbours(Plant plant) {
        upstream.face(upstream.name, plant);
        downstream.face(downstream.name, plant);
    }

    /** Whether it is a backup whose destination would not hear of a switch now. */
    public boolean unreachable() {
        return standby() && !isLast() && !reachable;
    }

    /** Whether it uses a drained link, from here on. */
    public boolean drained() {
        return downstreamDrained
                || booking.units().stream().anyMatch(unit -> unit.link().drained());
    }

    public LegId id() {
        return id;
    }

    public LightpathId lightpath() {
        return lightpath;
    }

    public Route route() {
        return route;
    }

    public State state() {
        return state;
    }

    public boolean isOrigin() {
        return position == 0 && !stray;
    }

    public boolean isLast() {
        return position == route.crossings().size();
    }

    public boolean stray() {
        return stray;
    }

    public boolean standby() {
        return crossConnect.getStandby();
    }

    /** Whether it has been changed from a backup to the working leg since this daemon started. */
    public boolean switched() {
        return switched;
    }

    public boolean restored() {
        return restored;
    }

    /** A neighbour may have released it long ago and reused its port, so it is neither recorded nor programmed. */
    boolean inDoubt() {
        return state == State.ACTIVE && (upstream.unclaimed || downstream.unclaimed);
    }

    public boolean broken() {
        return broken;
    }

    public Wire.Plan plan() {
        return plan;
    }

    public Booking booking() {
        return booking;
    }

    public long createdNanos() {
        return createdNanos;
    }

    /** What has happened to it here since this daemon started. The origin keeps a fuller history. */
    public List<Event> events() {
        return events;
    }

    public void observe(LegObserver newObserver) {
        observer = newObserver;
    }

    /** What needs an operator's attention, or null. */
    public @Nullable String problem() {
        if (deviceProblem != null || configProblem != null) {
            return deviceProblem != null ? deviceProblem : configProblem;
        }
        if (inDoubt()) {
            return "set aside until " + (upstream.unclaimed ? upstream : downstream).name + " confirms that it is lit";
        }
        if (stray) {
            return "set aside: the nodes have it, but the store does not";
        }
        return broken ? "set aside: the store was lost, and its way through this domain with it" : null;
    }

    /** The neighbours that have yet to acknowledge its release. */
    public List<Name> awaited() {
        return Stream.of(upstream, downstream)
                .filter(side -> side.awaitingAck)
                .map(side -> requireNonNull(side.neighbour).name())
                .toList();
    }

    /** The first loose hop from here on that is cut, or -1. */
    public int cutHop() {
        Unit entry = booking.entry();
        Unit exit = booking.exit();
        if (entry != null && entry.link().cut()) {
            return entryHop();
        }
        if (broken || booking.interior().stream().anyMatch(unit -> unit.link().cut())) {
            return ownHop();
        }
        return exit != null && exit.link().cut() ? exitHop() : downstreamCut;
    }

    int entryHop() {
        return Math.max(0, 2 * position - 1);
    }

    int ownHop() {
        return 2 * position;
    }

    int exitHop() {
        return 2 * position + 1;
    }

    boolean before(State other) {
        return state.compareTo(other) < 0;
    }

    /** Null if the neighbour is not next to us on this leg, and so has no say in it. */
    @Nullable
    Side sideOf(Neighbour neighbour) {
        return neighbour == upstream.neighbour ? upstream : neighbour == downstream.neighbour ? downstream : null;
    }

    Wire.Signal.Builder signal() {
        return Wire.Signal.newBuilder().setLeg(wireId);
    }

    void remember(Event event) {
        if (events.size() == MAX_EVENTS) {
            events.remove(1);
        }
        events.add(event);
    }
}
