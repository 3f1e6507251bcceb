package io.idra.speaker.linkstate;

import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.selection.Computer;
import io.idra.speaker.signalling.Leg;

/** A link-state strategy at work in one speaker. */
public interface Scheme extends Flooding.Author, Computer {
    /** A leg is being lit here, or let go. The speaker is in the middle of that, so anything more is for a timer. */
    void carried(Leg leg, boolean setUp);

    /** Adds an abstract's nodes and links to what the API shows of it. */
    void describe(Abstract held, io.idra.protocol.api.Abstract.Builder view);

    /** Adds what it knows beside its abstracts. */
    default void describe(io.idra.protocol.api.Topology.Builder topology) {}
}
