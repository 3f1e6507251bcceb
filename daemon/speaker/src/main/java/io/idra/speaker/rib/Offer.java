package io.idra.speaker.rib;

import io.idra.rwa.route.Route;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route that a neighbour has been offered, with the path state that it was last sent. */
final class Offer {
    static final long ALL_CHANNELS = -1;

    final int id;
    final Route asPeerHolds;
    final PathState sent;
    private final StateFeed feed;
    Proposal proposal;

    /** The channels that may have changed since they were sent. Channels 64 apart share a bit. */
    long dirty;

    /** The route's own state, one step nearer than through the proposal; null if it ends here. */
    @Nullable
    PathState received;

    /** Set from its UPDATE until its withdrawal; only then may keepalives mention it. */
    @Nullable
    Stretch stretch;

    boolean queued;

    List<Groomer> groomersSent = List.of();

    Offer(int id, Proposal proposal, Route asPeerHolds, StateFeed feed, int channels) {
        this.id = id;
        this.proposal = proposal;
        this.asPeerHolds = asPeerHolds;
        this.feed = feed;
        this.sent = new PathState(channels, proposal.terms().converts());
        attach();
    }

    static long maskOf(int channel) {
        return 1L << (channel % Long.SIZE);
    }

    private void attach() {
        proposal.route().add(this);
        received = proposal.route().onward() instanceof Onward.Remote remote ? remote.received() : null;
    }

    boolean live() {
        return stretch != null;
    }

    /** False from when its route or its way in has gone until the offer is reconsidered. */
    boolean stands() {
        return !proposal.route().withdrawn && proposal.entry().working();
    }

    void touch(long channels) {
        dirty |= channels;
        feed.enqueue(this);
    }

    void groomersChanged() {
        feed.grooming.touch(this);
    }

    /** Goes on with the same hops and terms, which the next neighbour may have announced again. */
    void follow(Proposal same) {
        RibRoute before = proposal.route();
        proposal = same;
        if (same.route() != before) {
            before.remove(this);
            attach();
            feed.moved(this);
        }
    }

    void retire() {
        proposal.route().remove(this);
        feed.forget(this);
    }
}
