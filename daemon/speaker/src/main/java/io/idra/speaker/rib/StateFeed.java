package io.idra.speaker.rib;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.StateWriter;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps one neighbour's path state up to date: the rows that changed since they were sent, and no others. */
final class StateFeed {
    /** What a KEEPALIVE has room for. */
    private static final int BODY_BYTES = 4096 - 19;

    private final Plant plant;
    private final Neighbour neighbour;
    private final Extender extender;

    private final Set<Offer> offers = new LinkedHashSet<>();
    private final Deque<Offer> queue = new ArrayDeque<>();
    private final BitSet changedHere = new BitSet();
    private boolean convertersChanged;
    private boolean onlyWhichAreLeft;

    /** How many of the queued offers belong to the keepalive now being sent. */
    private int due;

    StateFeed(Plant plant, Neighbour neighbour, Extender extender) {
        this.plant = plant;
        this.neighbour = neighbour;
        this.extender = extender;
        reconfigured();
    }

    void reconfigured() {
        onlyWhichAreLeft = plant.config().routing().strategy().offering() == Strategy.Offering.SHORTEST_FREE;
    }

    void changedHere(int first, int end) {
        changedHere.set(first, end);
    }

    void convertersChanged() {
        convertersChanged = true;
    }

    void enqueue(Offer offer) {
        if (offer.live && !offer.queued) {
            offer.queued = true;
            queue.add(offer);
        }
    }

    void forget(Offer offer) {
        offers.remove(offer);
        // Retired offers leave the queue as it drains. Behind a stalled peer it does not drain.
        if (queue.size() > 2 * offers.size() + 64) {
            queue.removeIf(queued -> !queued.live);
        }
    }

    /** The state that goes into an offer's UPDATE. What has no room there follows in the next keepalive. */
    Wire.PathState first(Offer offer, int mostBytes) {
        StateWriter writer = new StateWriter(plant.grid(), mostBytes);
        offer.live = true;
        offers.add(offer);
        if (!offer.stands()) {
            offer.dirty.set(0, offer.sent.channels());
            enqueue(offer);
        } else if (!writeAll(offer, 0, writer)) {
            enqueue(offer);
        }
        return writer.build();
    }

    void keepaliveDue() {
        if (!changedHere.isEmpty() || convertersChanged) {
            for (Offer offer : offers) {
                offer.dirty.or(changedHere);
                if (!changedHere.isEmpty() || offer.sent.hasRegenerated()) {
                    enqueue(offer);
                }
            }
            changedHere.clear();
            convertersChanged = false;
        }
        due = queue.size();
    }

    Wire.@Nullable PathState next() {
        if (due == 0) {
            return null;
        }
        StateWriter writer = new StateWriter(plant.grid(), BODY_BYTES);
        for (; due > 0 && !queue.isEmpty(); due--) {
            Offer offer = queue.element();
            if (offer.live && offer.stands() && !write(offer, writer)) {
                return writer.build();
            }
            queue.remove().queued = false;
        }
        due = 0;
        return writer.isEmpty() ? null : writer.build();
    }

    /** Returns false if the message filled up first. */
    private boolean write(Offer offer, StateWriter writer) {
        Onward onward = offer.proposal.route().onward();
        int entry = offer.proposal.entry().local().index();
        if (extender.convertsHere(onward, entry, false)) {
            return writeAll(offer, offer.id, writer);
        }
        BitSet dirty = offer.dirty;
        for (int channel = dirty.nextSetBit(0); channel >= 0; channel = dirty.nextSetBit(channel + 1)) {
            if (!writer.hasRoom()) {
                return false;
            }
            writeChannel(offer, offer.id, channel, extender.extendChannel(onward, entry, channel), writer);
            dirty.clear(channel);
        }
        return true;
    }

    private boolean writeAll(Offer offer, int id, StateWriter writer) {
        Proposal proposal = offer.proposal;
        PathState now = extender.extend(
                proposal.route().onward(), proposal.entry().local().index(), false);
        offer.dirty.clear();
        for (int channel = 0; channel < now.channels(); channel++) {
            if (!writer.hasRoom()) {
                offer.dirty.set(channel, now.channels());
                return false;
            }
            writeChannel(offer, id, channel, now, writer);
        }
        return true;
    }

    private void writeChannel(Offer offer, int id, int channel, PathState now, StateWriter writer) {
        int most = Math.min(neighbour.allowance(channel), onlyWhichAreLeft ? 1 : Enaw.UNBOUNDED);
        for (int kind = 0; kind < (offer.sent.hasRegenerated() ? 2 : 1); kind++) {
            int row = now.row(channel, kind == 1);
            int load = onlyWhichAreLeft ? 0 : now.load(row);
            writer.writeIfChanged(id, channel, kind == 1, Math.min(most, now.enaw(row)), load, now, offer.sent);
        }
    }
}
