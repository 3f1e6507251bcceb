package io.idra.speaker.signalling;

import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.InvalidProtocolBufferException;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.wire.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes signals about circuits along a lit leg, from one end to the other. So only the origin of a lightpath can speak
 * for what rides it, and the domains in between keep nothing. A signal that cannot go on is lost; the ends repeat it.
 */
public final class Courier {
    /** The most domains that put one circuit on a lightpath. */
    public static final int MAX_DOMAINS = 16;

    /** Takes what reaches an end of a leg, already checked. */
    public interface Addressee {
        /** @param from the neighbour that passed it to us */
        void received(Leg leg, Neighbour from, Wire.CircuitSignal signal);
    }

    private final Desk desk;
    private Addressee addressee = (leg, from, signal) -> {};

    Courier(Desk desk) {
        this.desk = desk;
    }

    public void deliverTo(Addressee newAddressee) {
        addressee = newAddressee;
    }

    /** Sends from our end of a leg towards the other. Returns false if there is no session to take it. */
    public boolean send(Leg leg, Wire.CircuitSignal.Builder signal) {
        return pass(leg, leg.isOrigin() ? leg.downstream : leg.upstream, signal.build());
    }

    /** Whether a neighbour may have one more request now. Circuits and probes share its rate. */
    public boolean admits(Neighbour neighbour) {
        Line line = desk.lines.get(neighbour);
        int perSecond = neighbour.config().policy().limits().requestsPerSecond();
        return line != null && line.probes.take(desk.world.now(), perSecond);
    }

    private boolean pass(Leg leg, Leg.Side side, Wire.CircuitSignal signal) {
        Neighbour next = side.neighbour;
        if (next == null || leg.state != Leg.State.ACTIVE || !desk.ready(next) || desk.congested(next)) {
            return false;
        }
        desk.send(side, leg.signal().setCircuit(signal));
        return true;
    }

    /** @throws IllegalArgumentException if the signal is malformed */
    void received(Line line, @Nullable Leg leg, Wire.CircuitSignal told) {
        Leg.Side side = leg == null ? null : leg.sideOf(line.neighbour);
        if (leg == null || side == null || leg.state != Leg.State.ACTIVE) {
            return;
        }
        boolean forward = side == leg.upstream;
        if (forward ? !told.hasCarry() && !told.hasDrop() : !told.hasCarriage()) {
            return;
        }
        Wire.CircuitSignal signal = checked(leg, told);
        if (forward ? leg.isLast() : leg.isOrigin()) {
            addressee.received(leg, line.neighbour, signal);
        } else if (!pass(leg, forward ? leg.downstream : leg.upstream, signal) && signal.hasCarry()) {
            Wire.Carriage.Builder unreachable = Wire.Carriage.newBuilder().setState(Wire.Carriage.State.UNREACHABLE);
            pass(leg, side, signal.toBuilder().setCarriage(unreachable).build());
        }
    }

    /** All of it is read here, so that a neighbour's mistake costs its own session and not our next one. */
    private static Wire.CircuitSignal checked(Leg leg, Wire.CircuitSignal signal) {
        if (signal.hasCarry()) {
            List<Name> domains = check(signal.getCarry());
            Values.require(
                    !domains.isEmpty() && domains.get(domains.size() - 1).equals(leg.id.origin()),
                    "a circuit does not come from the origin of its lightpath");
        }
        check(signal.getCarriage());
        try {
            return DiscardUnknownFieldsParser.wrap(Wire.CircuitSignal.parser()).parseFrom(signal.toByteString());
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalArgumentException("a signal about a circuit is malformed", e);
        }
    }

    /**
     * Returns its domains.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public static List<Name> check(Wire.Carry carry) {
        Values.require(carry.getDomainsCount() <= MAX_DOMAINS, "a circuit has passed too many domains");
        Values.require(
                carry.getBandwidthMbps() > 0 && carry.getBandwidthMbps() <= Bandwidth.MAX_MBPS,
                "a circuit's bandwidth is out of range");
        Values.names(List.of(carry.getName()));
        Values.read(carry.getDestination());
        return Values.names(carry.getDomainsList());
    }

    /** @throws IllegalArgumentException if it is malformed */
    public static void check(Wire.Carriage carriage) {
        Values.require(carriage.getViaCount() <= MAX_DOMAINS, "a circuit goes through too many domains");
        carriage.getViaList().forEach(Values::read);
    }
}
