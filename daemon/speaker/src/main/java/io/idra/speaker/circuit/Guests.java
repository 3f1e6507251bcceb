package io.idra.speaker.circuit;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.CircuitConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Other domains' circuits: admits them, reports on them, and lets go of those that are no longer wanted. */
final class Guests {
    /** Looks in a row, a hold time apart, that find no leg of the lightpath before a circuit is let go. */
    private static final int LOOKS_BEFORE_LEAVING = 3;

    private static final Duration FIRST_REPEAT = Duration.ofMillis(250);

    /** What the circuits that came in through one peer add up to. */
    record Usage(int circuits, long mbps) {
        static final Usage NONE = new Usage(0, 0);
    }

    private final Layer layer;
    private final Stages stages;
    private final Map<String, Guest> byArrival = new HashMap<>();
    private final Map<Name, Usage> usage = new HashMap<>();

    Guests(Layer layer, Stages stages) {
        this.layer = layer;
        this.stages = stages;
    }

    Usage usage(Name peer) {
        return usage.getOrDefault(peer, Usage.NONE);
    }

    private void count(Name peer, int circuits, long mbps) {
        Usage before = usage(peer);
        usage.put(peer, new Usage(before.circuits + circuits, before.mbps + mbps));
    }

    void resume(CircuitRecord record) {
        Guest guest = new Guest(record);
        guest.stage.resume(record);
        guest.repeat.soon();
    }

    /** Takes a request, or its end, from the origin of a lightpath that ends here. */
    void received(Leg leg, Neighbour from, Wire.CircuitSignal signal) {
        Terms.Arrival arrival = new Terms.Arrival(leg.lightpath(), signal.getSerial(), from.name());
        Guest known = byArrival.get(arrival.key());
        if (known != null && signal.hasDrop()) {
            known.leave("dropped by " + arrival.lightpath().origin());
        } else if (known != null) {
            known.wanted = true;
            send(leg, arrival, known.stage.carriage());
        } else if (signal.hasCarry()) {
            admit(leg, from, arrival, signal.getCarry());
        }
    }

    private void admit(Leg leg, Neighbour from, Terms.Arrival arrival, Wire.Carry carry) {
        if (!layer.courier().admits(from)) {
            send(leg, arrival, Refusals.write(Cause.QUOTA));
            return;
        }
        List<Name> before = Values.names(carry.getDomainsList());
        // A circuit whose lightpath has gone comes back on another, and must not find its own old bookings in the way.
        for (Stage old : stages.of(Terms.id(before.get(0), Name.of(carry.getName())))) {
            Guest guest = byArrival.get(old.terms.key());
            if (guest != null && old.terms.before().equals(before) && guest.leg() == null) {
                guest.leave("it has come on another lightpath");
            }
        }
        Cause refusal = refusal(from, before, carry.getBandwidthMbps());
        if (refusal != null) {
            send(leg, arrival, Refusals.write(refusal));
            return;
        }
        CircuitRecord.Builder record = CircuitRecord.newBuilder()
                .setTerms(carry)
                .setNode(leg.route().destination().node().toString())
                .setCreatedNs(layer.world().now());
        record.getArrivalBuilder()
                .setLightpath(arrival.lightpath().name().toString())
                .setSerial(arrival.serial())
                .setPeer(from.name().toString());
        new Guest(record.build()).stage.start();
    }

    private @Nullable Cause refusal(Neighbour from, List<Name> before, int mbps) {
        CircuitConfig.Allowance allowance = from.config().policy().circuits();
        Usage used = usage(from.name());
        if (before.contains(layer.plant().domain())) {
            return Cause.NO_ROUTE;
        }
        if (used.circuits >= allowance.circuits() || used.mbps + mbps > allowance.bandwidthMbps()) {
            return Cause.QUOTA;
        }
        return layer.journal().failing() ? Cause.STORE_FAILED : null;
    }

    /** An operator puts it off our lightpaths. */
    void evict(Stage stage) {
        Guest guest = requireNonNull(byArrival.get(stage.terms.key()));
        guest.leave("deleted here");
        guest.tell(Refusals.write(Cause.CANCELLED));
    }

    private boolean send(Leg leg, Terms.Arrival arrival, Wire.Carriage carriage) {
        return layer.courier()
                .send(
                        leg,
                        Wire.CircuitSignal.newBuilder()
                                .setSerial(arrival.serial())
                                .setCarriage(carriage));
    }

    private final class Guest implements Stage.Patron {
        final Stage stage;
        final Terms.Arrival arrival;
        final Timer watch = layer.world().timer(this::look);
        final Timer repeat = layer.world().timer(this::report);

        /** It has been asked for since the last look. */
        boolean wanted = true;

        int looksWithoutLeg;
        int repeats;

        Guest(CircuitRecord record) {
            this.stage = stages.add(record, this);
            this.arrival = requireNonNull(stage.terms.arrival());
            byArrival.put(arrival.key(), this);
            count(arrival.peer(), 1, stage.terms.mbps());
            watch.setIn(layer.timers().hold());
        }

        /** A lit leg of the lightpath that brings it, and if there is a choice the newest that is working. */
        @Nullable
        Leg leg() {
            return layer.legs().of(arrival.lightpath()).stream()
                    .filter(leg -> leg.state() == Leg.State.ACTIVE
                            && !leg.stray()
                            && leg.route().destination().equals(stage.terms.at()))
                    .max(Comparator.<Leg, Boolean>comparing(leg -> !leg.standby())
                            .thenComparingLong(Leg::createdNanos))
                    .orElse(null);
        }

        boolean tell(Wire.Carriage carriage) {
            Leg leg = leg();
            return leg != null && send(leg, arrival, carriage);
        }

        private void report() {
            if (!tell(stage.carriage())) {
                repeat.setIn(Backoff.after(
                        repeats++,
                        FIRST_REPEAT,
                        layer.timers().hold(),
                        layer.world().random()));
            }
        }

        /** Silence may be a lost session, which ends nothing. So the origin is asked, and says if it has let go. */
        private void look() {
            looksWithoutLeg = leg() == null ? looksWithoutLeg + 1 : 0;
            if (looksWithoutLeg >= LOOKS_BEFORE_LEAVING) {
                leave("lightpath " + arrival.lightpath() + " has gone");
                return;
            }
            if (!wanted) {
                tell(stage.carriage());
            }
            wanted = false;
            watch.setIn(layer.timers().hold());
        }

        void leave(String why) {
            stage.end("RELEASED", why);
            forget();
        }

        private void forget() {
            watch.cancel();
            repeat.cancel();
            stages.remove(stage);
            byArrival.remove(arrival.key());
            count(arrival.peer(), -1, -stage.terms.mbps());
        }

        @Override
        public void changed(Stage same) {
            repeats = 0;
            report();
        }

        @Override
        public void refused(Stage same, Objection objection) {
            forget();
            tell(Refusals.write(objection.cause()));
        }
    }
}
