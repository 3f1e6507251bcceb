package io.idra.speaker.rib;

import io.idra.rwa.route.Route;
import io.idra.rwa.state.PathState;
import java.util.BitSet;

/** A route that a neighbour has been offered, with the path state that it was last sent. */
final class Offer {
    final int id;
    final Route asPeerHolds;
    final PathState sent;
    final BitSet dirty = new BitSet();
    private final StateFeed feed;
    Proposal proposal;

    /** Set from its UPDATE until its withdrawal; only then may keepalives mention it. */
    boolean live;

    boolean queued;

    Offer(int id, Proposal proposal, Route asPeerHolds, StateFeed feed, int channels) {
        this.id = id;
        this.proposal = proposal;
        this.asPeerHolds = asPeerHolds;
        this.feed = feed;
        this.sent = new PathState(channels, proposal.terms().converts());
        proposal.route().offers.add(this);
    }

    /** False from when its route or its way in has gone until the offer is reconsidered. */
    boolean stands() {
        return !proposal.route().withdrawn && proposal.entry().working();
    }

    void touch(int channel) {
        dirty.set(channel);
        feed.enqueue(this);
    }

    /** Goes on with the same hops and terms, which the next neighbour may have announced again. */
    void follow(Proposal same) {
        if (same.route() != proposal.route()) {
            proposal.route().offers.remove(this);
            same.route().offers.add(this);
            dirty.set(0, sent.channels());
            feed.enqueue(this);
        }
        proposal = same;
    }

    void retire() {
        live = false;
        proposal.route().offers.remove(this);
        feed.forget(this);
    }
}
