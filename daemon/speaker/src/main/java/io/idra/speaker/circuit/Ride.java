package io.idra.speaker.circuit;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.signalling.Courier;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Backoff;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A circuit's bookings on our lightpaths, and its talk with the far end of the last if that is in another domain. */
final class Ride {
    private static final Duration FIRST_REPEAT = Duration.ofMillis(250);

    final List<Trunk> trunks;
    final long serial;
    private final Layer layer;
    private final Terms terms;
    private final Runnable changed;
    private final Timer repeat;
    private Wire.Carriage beyond;

    /** It has been whole once. From then on it follows its lightpaths through cuts, and silence does not end it. */
    private boolean confirmed;

    private boolean restoring;
    private boolean unreachable;
    private int repeats;
    private long heardNanos;

    /** The leg that the latest request went along. */
    private @Nullable Leg askedOn;

    /**
     * Books the lightpaths.
     *
     * @param stored the latest word from the far end, for a ride that was confirmed before a restart
     * @param changed called when its state may have changed
     */
    Ride(Layer layer, Terms terms, List<Trunk> trunks, long serial, Wire.@Nullable Carriage stored, Runnable changed) {
        this.layer = layer;
        this.terms = terms;
        this.trunks = trunks;
        this.serial = serial;
        this.changed = changed;
        this.repeat = layer.world().timer(this::ask);
        this.confirmed = stored != null;
        this.restoring = confirmed;
        this.beyond = stored != null ? stored : Wire.Carriage.getDefaultInstance();
        trunks.forEach(trunk -> layer.trunks().book(trunk, this, terms.mbps()));
        trunkChanged();
    }

    Trunk last() {
        return trunks.get(trunks.size() - 1);
    }

    private boolean leavesDomain() {
        return !trunks.isEmpty() && !last().to.domain().equals(terms.at().domain());
    }

    boolean confirmed() {
        return confirmed;
    }

    void confirm() {
        confirmed = true;
        restoring();
    }

    /** The circuit is one that does not give up, so its lightpaths are not lit and released again for every try. */
    void restoring() {
        restoring = true;
        trunks.forEach(trunk -> trunk.lingers = true);
    }

    Wire.Carriage beyond() {
        return beyond;
    }

    boolean refused() {
        return beyond.getState() == Wire.Carriage.State.REFUSED;
    }

    void trunkChanged() {
        if (leavesDomain() && last().lit() && last().lightpath.working() != askedOn) {
            repeats = 0;
            heardNanos = layer.world().now();
            repeat.soon();
        } else if (leavesDomain() && !last().lit() && !refused()) {
            // The far end lets go if the lightpath stays away, so it has to be asked again.
            askedOn = null;
            beyond = beyond.toBuilder().setState(Wire.Carriage.State.RESTORING).build();
        }
        changed.run();
    }

    private void ask() {
        Leg leg = last().lit() ? last().lightpath.working() : null;
        askedOn = leg;
        if (leg != null) {
            unreachable =
                    !layer.courier().send(leg, signal().setCarry(terms.onward().setRestoring(restoring)));
        }
        Duration longest =
                confirmed ? layer.timers().hold() : layer.timers().reservation().dividedBy(4);
        repeat.setIn(
                Backoff.after(repeats++, FIRST_REPEAT, longest, layer.world().random()));
        changed.run();
    }

    private Wire.CircuitSignal.Builder signal() {
        return Wire.CircuitSignal.newBuilder().setSerial(serial);
    }

    /** Whether a leg is of the lightpath that this leaves the domain on. */
    boolean leavesOn(Leg leg) {
        return leavesDomain()
                && last().lightpath.id().equals(leg.lightpath())
                && last().to.equals(leg.route().destination());
    }

    void heard(Wire.Carriage carriage) {
        if (carriage.getState() == Wire.Carriage.State.UNREACHABLE) {
            unreachable = true;
        } else if (carriage.getState() != Wire.Carriage.State.UNRECOGNIZED && !refused()) {
            beyond = carriage;
            heardNanos = layer.world().now();
            if (carriage.getState() == Wire.Carriage.State.ACTIVE) {
                repeat.setIn(layer.timers().hold());
            }
        }
        changed.run();
    }

    /** Why it has to be given up, or null. */
    @Nullable
    Objection objection() {
        for (Trunk trunk : trunks) {
            if (trunk.gone) {
                return trunk.refusal != null
                        ? trunk.refusal
                        : new Objection(Cause.LINK_DOWN, "lightpath " + trunk.name() + " was released");
            }
            if (!confirmed && !trunk.lit() && trunk.state() != Circuit.State.SETTING_UP) {
                return new Objection(Cause.LINK_DOWN, "lightpath " + trunk.name() + " was cut");
            }
        }
        if (refused()) {
            return Refusals.read(last().to, beyond.getCause());
        }
        if (confirmed || askedOn == null) {
            return null;
        }
        if (unreachable) {
            return new Objection(Cause.PEER_DOWN, "a session is down on the way to " + last().to);
        }
        return layer.world().now() - heardNanos >= layer.timers().reservation().toNanos()
                ? new Objection(Cause.TIMEOUT, "no answer came from " + last().to)
                : null;
    }

    /** The first of our lightpaths on it that is not lit. */
    private @Nullable Trunk dark() {
        return trunks.stream().filter(trunk -> !trunk.lit()).findFirst().orElse(null);
    }

    Circuit.State state() {
        Trunk dark = dark();
        if (dark != null) {
            return dark.state();
        }
        if (!leavesDomain() || beyond.getState() == Wire.Carriage.State.ACTIVE) {
            return Circuit.State.ACTIVE;
        }
        return beyond.getState() == Wire.Carriage.State.FAILED ? Circuit.State.FAILED : Circuit.State.RESTORING;
    }

    /** Empty if it is whole. */
    String problem() {
        Trunk dark = dark();
        if (dark != null) {
            return "lightpath " + dark.name() + " is " + dark.state();
        }
        return state() == Circuit.State.ACTIVE ? "" : "it is not carried on from " + last().to + " at present";
    }

    /** Where it comes off a lightpath in each further domain, and last its destination. */
    List<Wire.Endpoint> via() {
        return trunks.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(Values.write(leavesDomain() ? last().to : terms.to())),
                                beyond.getViaList().stream())
                        .limit(Courier.MAX_DOMAINS)
                        .toList();
    }

    /** If the far end misses this, it learns so when it next speaks of the ride. */
    void end() {
        repeat.cancel();
        Leg leg = leavesDomain() && !refused() ? last().lightpath.working() : null;
        if (leg != null) {
            layer.courier().send(leg, signal().setDrop(Wire.Drop.getDefaultInstance()));
        }
        trunks.forEach(trunk -> layer.trunks().unbook(trunk, this, terms.mbps()));
    }
}
