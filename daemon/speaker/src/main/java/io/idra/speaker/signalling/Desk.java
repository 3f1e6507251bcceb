package io.idra.speaker.signalling;

import io.idra.protocol.api.Event;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.NodeSetting;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.plant.Booking;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.World;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all the phases of signalling work with. */
final class Desk {
    final Plant plant;
    final World world;
    final Journal journal;
    final long storeId;
    final Legs legs = new Legs();
    final DriverCalls driver;
    final Terminals terminals;
    final Map<Neighbour, Line> lines = new HashMap<>();

    Desk(Plant plant, World world, Journal journal, long storeId) {
        this.plant = plant;
        this.world = world;
        this.journal = journal;
        this.storeId = storeId;
        this.driver = new DriverCalls(world);
        this.terminals = new Terminals(this);
        legs.onChanged(terminals::changed);
    }

    /** Does nothing if there is no session on that side. */
    void send(Leg.Side side, Wire.Signal.Builder signal) {
        Line line = lines.get(side.neighbour);
        if (line != null) {
            line.send(signal);
        }
    }

    boolean ready(@Nullable Neighbour neighbour) {
        Line line = lines.get(neighbour);
        return line != null && line.ready();
    }

    boolean congested(Neighbour neighbour) {
        Line line = lines.get(neighbour);
        return line != null && line.congested();
    }

    /** Books what a leg takes here, and describes it for the nodes. */
    void book(Leg leg, Booking booking, List<NodeSetting> settings) {
        leg.booking = booking;
        leg.crossConnect = CrossConnect.newBuilder()
                .setId(leg.id.key())
                .setName(leg.lightpath.name().toString())
                .addAllNodes(settings)
                .build();
        plant.book(booking, leg.crossConnect.getId());
    }

    void save(Leg leg) {
        if (leg.stray || leg.inDoubt()) {
            return;
        }
        LegRecord.Builder record = LegRecord.newBuilder()
                .setId(leg.wireId)
                .setItinerary(leg.itinerary)
                .setPlan(leg.plan)
                .setCrossConnect(leg.crossConnect)
                .setCreatedNs(leg.createdNanos)
                .setBroken(leg.broken)
                .setStoreId(storeId);
        if (leg.state == Leg.State.RELEASING) {
            record.setReleasing(leg.reason)
                    .setUpstreamPending(leg.upstream.awaitingAck)
                    .setDownstreamPending(leg.downstream.awaitingAck);
        }
        if (leg.freed) {
            journal.putLater(Row.Table.LEGS, leg.id.key(), record.build());
        } else {
            journal.put(Row.Table.LEGS, leg.id.key(), record.build());
        }
    }

    /** The origin reports on the lightpath as a whole, so it leaves out what is routine for one leg. */
    void report(Leg leg, String state, String message, boolean warning) {
        if (!leg.isOrigin()) {
            leg.remember(world.report(Event.Kind.LIGHTPATH, leg.lightpath.toString(), state, message, warning));
        }
    }

    /** Notes a problem with the nodes, or its end, and tells the operator of each new one. */
    void deviceResult(Leg leg, String doing, @Nullable String error) {
        String problem = error == null ? null : "the driver could not " + doing + ": " + error;
        if (problem != null && leg.deviceProblem == null) {
            world.report(Event.Kind.LIGHTPATH, leg.lightpath.toString(), "DEVICE_FAILED", problem, true);
        }
        leg.deviceProblem = problem;
        legs.changed(leg);
    }
}
