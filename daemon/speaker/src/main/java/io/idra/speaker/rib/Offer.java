package io.idra.speaker.rib;

import io.idra.rwa.route.Crossing;
import io.idra.rwa.state.PackedState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route that a neighbour has been offered, with the path state that it was last sent. */
final class Offer {
    static final long ALL_CHANNELS = -1;

    final int id;
    final Told told;
    final StateFeed feed;
    Proposal proposal;

    /** The hop by which the neighbour comes in, as it was announced. */
    final Crossing entry;

    /** The channels that may have changed since they were sent. Channels 64 apart share a bit. */
    long dirty;

    /** The route's own state, two steps nearer than through the proposal; null if it ends here. */
    @Nullable
    PackedState received;

    /** Set from its UPDATE until its withdrawal; only then may keepalives mention it. */
    @Nullable
    Stretch stretch;

    /** Among the offers of its stretch. */
    int place;

    boolean queued;

    List<Groomer> groomersSent = List.of();

    Offer(int id, Proposal proposal, Crossing entry, StateFeed feed, int channels) {
        this.id = id;
        this.proposal = proposal;
        this.entry = entry;
        this.feed = feed;
        this.told = new Told(proposal.terms().converts() ? 2 * channels : channels);
        attach();
    }

    static long maskOf(int channel) {
        return 1L << (channel % Long.SIZE);
    }

    private void attach() {
        Heard heard = proposal.route().heard;
        received = heard == null ? null : heard.state;
        if (heard != null) {
            heard.add(this);
        }
    }

    private void detach() {
        Heard heard = proposal.route().heard;
        if (heard != null) {
            heard.remove(this);
        }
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

    /** @param changes as {@link Told} has them */
    void changed(int row, int changes) {
        told.mark(row, changes);
        touch(maskOf(row < feed.channels ? row : row - feed.channels));
    }

    void groomersChanged() {
        feed.grooming.touch(this);
    }

    /** Goes on with the same hops and terms, which the next neighbour may have announced again. */
    void follow(Proposal same) {
        if (same.route() == proposal.route()) {
            proposal = same;
            return;
        }
        PackedState before = received;
        detach();
        proposal = same;
        attach();
        if (before != null && received != null && before != received) {
            markDifferences(before, received);
        }
        feed.moved(this);
    }

    private void markDifferences(PackedState before, PackedState now) {
        if (before.rows() != now.rows()) {
            told.forget();
            return;
        }
        for (int row = 0; row < now.rows(); row++) {
            boolean same = before.enaw(row) == now.enaw(row) && before.load(row) == now.load(row);
            told.mark(row, (same ? 0 : Told.AVAILABILITY) | (before.sameBudget(row, now) ? 0 : Told.BUDGET));
        }
    }

    void retire() {
        detach();
        feed.forget(this);
    }
}
