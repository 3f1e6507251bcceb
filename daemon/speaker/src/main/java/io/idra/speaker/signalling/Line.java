package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Neighbour;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Iterator;
import java.util.Queue;

/**
 * The signalling channel to one neighbour for the length of one session. What is unsent when the session ends is
 * dropped: anything that must arrive is said again by the claims that open the next.
 */
public final class Line {
    /** Far more than the answers to a full quota of probes. */
    private static final int MAX_QUEUED = 100_000;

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
    final Queue<Wire.Signal> queue = new ArrayDeque<>();
    Iterator<Leg> unclaimed = Collections.emptyIterator();
    final RateLimit probes = new RateLimit();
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

    public void send(Wire.Signal.Builder signal) {
        if (queue.size() >= MAX_QUEUED) {
            carrier.overflow();
        } else {
            queue.add(signal.build());
            carrier.wake();
        }
    }
}
