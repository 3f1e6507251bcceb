package io.idra.speaker.circuit;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Event;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Name;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.signalling.Courier;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * This domain's part in a circuit. It seeks a way on, makes its bookings durable once the rest of the way is, and seeks
 * again if that way is lost. The origin's stage never gives up an acknowledged circuit; any other does after one round,
 * so that the stage before it can try elsewhere.
 */
final class Stage {
    private static final Duration FIRST_RETRY = Duration.ofMillis(100);
    private static final Duration LONGEST_RETRY = Duration.ofSeconds(5);
    private static final int MAX_HISTORY = 16;

    /** Whoever wants the circuit: clients, or the stage before. */
    interface Patron {
        /** It has become durable, or its state or its way has changed since. */
        void changed(Stage stage);

        /** It cannot be carried, and has ended. */
        void refused(Stage stage, Objection objection);
    }

    final Terms terms;
    private final Layer layer;
    private final Map<Long, Ride> rides;
    private final Patron patron;
    private final CircuitRecord request;
    private final Deque<Event> history;
    private final Timer step;
    private final Timer retry;
    private @Nullable Ride ride;
    private @Nullable Search search;
    private Circuit.State told = Circuit.State.SETTING_UP;
    private List<Wire.Endpoint> toldVia = List.of();
    private String whyNoWay = "";
    private int failures;
    private boolean stored;

    /** Its bookings are being written, and nothing more happens until they have been. */
    private boolean writing;

    private boolean established;
    private boolean ended;

    /**
     * @param rides this domain's, by serial
     * @throws IllegalArgumentException if the record is malformed
     */
    Stage(Layer layer, Map<Long, Ride> rides, CircuitRecord record, Patron patron) {
        this.layer = layer;
        this.rides = rides;
        this.patron = patron;
        this.terms = Terms.of(record, layer.plant().domain());
        this.history = new ArrayDeque<>(record.getHistoryList());
        this.request = record.toBuilder()
                .clearBooked()
                .clearSerial()
                .clearBeyond()
                .clearHistory()
                .build();
        this.step = layer.world().timer(this::advance);
        this.retry = layer.world().timer(this::advance);
    }

    void start() {
        step.soon();
    }

    /** Takes up a stored one, with its bookings if its lightpaths are still there. */
    void resume(CircuitRecord record) {
        Courier.check(record.getBeyond());
        stored = true;
        established = true;
        List<Trunk> trunks = new ArrayList<>();
        for (CircuitRecord.Booked booked : record.getBookedList()) {
            Trunk trunk = layer.trunks().named(Name.of(booked.getLightpath()));
            if (trunk != null
                    && trunk.lightpath.record().getCreatedNs() == booked.getCreatedNs()
                    && trunk.freeMbps() >= terms.mbps()
                    && !trunks.contains(trunk)) {
                trunks.add(trunk);
            }
        }
        if (trunks.size() == record.getBookedCount()
                && trunks.isEmpty() == terms.at().equals(terms.to())) {
            toldVia = board(trunks, record.getSerial(), record.getBeyond()).via();
        } else if (record.getBookedCount() > 0) {
            whyNoWay = "one of its lightpaths has gone";
            save();
        }
        told = state();
        step.soon();
    }

    CircuitRecord request() {
        return request;
    }

    Collection<Event> history() {
        return history;
    }

    @Nullable
    Ride ride() {
        return ride != null && ride.confirmed() ? ride : null;
    }

    Circuit.State state() {
        if (ended) {
            return Circuit.State.RELEASED;
        }
        if (!established) {
            return Circuit.State.SETTING_UP;
        }
        return ride != null && ride.confirmed() && !writing ? ride.state() : Circuit.State.RESTORING;
    }

    String problem() {
        if (ended || !established) {
            return "";
        }
        return ride != null && ride.confirmed() ? ride.problem() : whyNoWay;
    }

    private Ride board(List<Trunk> trunks, long serial, Wire.@Nullable Carriage beyond) {
        Ride boarded = new Ride(layer, terms, trunks, serial, beyond, step::soon);
        rides.put(serial, boarded);
        ride = boarded;
        return boarded;
    }

    private void alight() {
        if (ride != null) {
            rides.remove(ride.serial);
            ride.end();
            ride = null;
        }
    }

    private void advance() {
        if (ended || writing) {
            return;
        }
        if (ride != null) {
            check(ride);
        }
        if (ride == null && !retry.isSet()) {
            seek();
        }
        if (established && !ended && !writing) {
            publish();
        }
    }

    private void check(Ride current) {
        Objection objection = current.objection();
        if (current.confirmed()) {
            if (objection != null) {
                // The row goes to disk before any other that books what is freed here.
                alight();
                whyNoWay = objection.text();
                save();
            }
            return;
        }
        Search round = requireNonNull(search);
        if (objection == null && round.overdue()) {
            objection = new Objection(Cause.TIMEOUT, "it was not set up in time");
        }
        if (objection != null) {
            round.failed(current, objection);
            alight();
        } else if (current.state() == Circuit.State.ACTIVE) {
            record(current);
        }
    }

    private void seek() {
        Search round = search != null ? search : new Search(layer, terms);
        List<Trunk> trunks = round.next();
        search = trunks == null ? null : round;
        if (trunks != null) {
            Ride tried = board(trunks, layer.world().random().nextLong(), null);
            if (established || request.getTerms().getRestoring()) {
                tried.restoring();
            }
        } else if (established && terms.arrival() == null) {
            whyNoWay = "no other way yet: " + round.objection().text();
            retry.setIn(Backoff.after(
                    failures++, FIRST_RETRY, LONGEST_RETRY, layer.world().random()));
        } else {
            refuse(round.objection());
        }
    }

    private void record(Ride whole) {
        whole.confirm();
        search = null;
        failures = 0;
        writing = true;
        save();
        layer.journal().afterCommit(this::recorded);
    }

    private void recorded(boolean durable) {
        if (ended) {
            return;
        }
        if (durable) {
            writing = false;
            established = true;
            advance();
        } else if (established) {
            layer.journal().afterCommit(this::recorded);
        } else {
            refuse(new Objection(
                    Cause.STORE_FAILED,
                    "the store cannot be written: " + layer.journal().failure()));
        }
    }

    private void publish() {
        Circuit.State now = state();
        List<Wire.Endpoint> via = ride != null && ride.confirmed() ? ride.via() : List.of();
        if (now == told && via.equals(toldVia)) {
            return;
        }
        told = now;
        toldVia = via;
        boolean active = now == Circuit.State.ACTIVE;
        note(now.name(), active ? describe(requireNonNull(ride)) : problem(), !active);
        save();
        patron.changed(this);
    }

    private String describe(Ride whole) {
        String lightpaths =
                whole.trunks.stream().map(trunk -> trunk.name().toString()).collect(Collectors.joining(", "));
        return Bandwidth.format(terms.mbps()) + " to " + terms.to() + (lightpaths.isEmpty() ? "" : " on " + lightpaths);
    }

    /** As the stage before is told. */
    Wire.Carriage carriage() {
        return Wire.Carriage.newBuilder()
                .setState(Wire.Carriage.State.valueOf(told.name()))
                .addAllVia(toldVia)
                .build();
    }

    private void note(String state, String message, boolean warning) {
        if (history.size() >= MAX_HISTORY) {
            history.removeFirst();
        }
        history.add(layer.world().report(Event.Kind.CIRCUIT, terms.label(), state, message, warning));
    }

    private void save() {
        CircuitRecord.Builder record = request.toBuilder().addAllHistory(history);
        if (ride != null && ride.confirmed()) {
            record.setSerial(ride.serial).setBeyond(ride.beyond());
            for (Trunk trunk : ride.trunks) {
                record.addBookedBuilder()
                        .setLightpath(trunk.name().toString())
                        .setCreatedNs(trunk.lightpath.record().getCreatedNs());
            }
        }
        stored = true;
        layer.journal().put(Row.Table.CIRCUITS, terms.key(), record.build());
    }

    private void refuse(Objection objection) {
        end(established ? "RELEASED" : "REFUSED", objection.text());
        patron.refused(this, objection);
    }

    /** Frees all that it has. Its patron is not told. */
    void end(String state, String why) {
        ended = true;
        step.cancel();
        retry.cancel();
        alight();
        note(state, why, false);
        if (stored) {
            layer.journal().delete(Row.Table.CIRCUITS, terms.key());
        }
    }
}
