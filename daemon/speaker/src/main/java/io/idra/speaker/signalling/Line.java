package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.wire.Footprint;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The signalling channel to one neighbour for the length of one session. What is unsent when the session ends is
 * dropped: anything that must arrive is said again by the claims that open the next.
 */
public final class Line {
    /** Far more than the answers to a full quota of probes. */
    private static final long MAX_QUEUED_BYTES = 64 << 20;

    /** The session under a line. */
    public interface Carrier {
        void wake();

        /** The neighbour asks for more than it reads. */
        void overflow();

        /** Whether we have offered the neighbour this route. */
        boolean permits(Route asPeerHolds);
    }

    final Neighbour neighbour;
    final Carrier carrier;
    private final Queue<Wire.Signal> queue = new ArrayDeque<>();
    private long queuedBytes;
    /** The legs that the opening claims have yet to go through. */
    Iterator<Leg> toClaim = Collections.emptyIterator();

    final RateLimit probes = new RateLimit();
    final RateLimit scouts = new RateLimit();
    boolean syncedSent;
    boolean syncedReceived;

    Line(Neighbour neighbour, Carrier carrier) {
        this.neighbour = neighbour;
        this.carrier = carrier;
    }

    /** Whether each side has told the other of its lit legs, so that new ones may be set up. */
    public boolean ready() {
        return syncedSent && syncedReceived;
    }

    /** New probes are refused from half full, so that another peer's flood of them cannot cost this one its session. */
    boolean congested() {
        return queuedBytes >= MAX_QUEUED_BYTES / 2;
    }

    Wire.@Nullable Signal poll() {
        Wire.Signal signal = queue.poll();
        queuedBytes -= signal == null ? 0 : Footprint.of(signal);
        return signal;
    }

    public void send(Wire.Signal.Builder signal) {
        if (queuedBytes >= MAX_QUEUED_BYTES) {
            carrier.overflow();
        } else {
            Wire.Signal built = signal.build();
            queue.add(built);
            queuedBytes += Footprint.of(built);
            carrier.wake();
        }
    }
}
