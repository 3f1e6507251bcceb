package io.idra.speaker.rib;

import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PackedState;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.wire.StateWriter;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Keeps one neighbour's path state up to date: the rows that changed since they were sent, and no others. */
final class StateFeed {
    final GroomingFeed grooming;
    final int channels;

    private final Plant plant;
    private final Neighbour neighbour;
    private final Extender extender;

    private final BitSet everyChannel = new BitSet();
    private final PathState joined;

    private final Map<Stretch.Key, Stretch> stretches = new LinkedHashMap<>();
    private final Deque<Offer> queue = new ArrayDeque<>();
    private final BitSet changedHere = new BitSet();
    private boolean convertersChanged;
    private boolean onlyWhichAreLeft;
    private int offers;

    /** Counts the changes to our own links and converters. */
    private long version;

    /** How many of the queued offers belong to the keepalive now being sent. */
    private int due;

    StateFeed(Plant plant, Rib rib, Neighbour neighbour, Extender extender) {
        this.grooming = new GroomingFeed(rib, neighbour);
        this.plant = plant;
        this.neighbour = neighbour;
        this.extender = extender;
        this.channels = plant.grid().channels();
        this.joined = new PathState(channels, true);
        everyChannel.set(0, channels);
        reconfigured();
    }

    void reconfigured() {
        grooming.reconfigured();
        version++;
        boolean only = plant.config().routing().strategy().offering() == Strategy.Offering.SHORTEST_FREE;
        if (only != onlyWhichAreLeft) {
            onlyWhichAreLeft = only;
            for (Stretch stretch : stretches.values()) {
                for (Offer offer : stretch.offers) {
                    offer.told.forget();
                    offer.touch(Offer.ALL_CHANNELS);
                }
            }
        }
    }

    void changedHere(int channel) {
        changedHere.set(channel);
        version++;
    }

    void linksChanged() {
        changedHere.or(everyChannel);
        version++;
    }

    void convertersChanged() {
        convertersChanged = true;
        version++;
    }

    void enqueue(Offer offer) {
        if (offer.live() && !offer.queued) {
            offer.queued = true;
            queue.add(offer);
        }
    }

    void forget(Offer offer) {
        grooming.forget(offer);
        leave(offer);
        // Retired offers leave the queue as it drains. Behind a stalled peer it does not drain.
        if (queue.size() > 2 * offers + 64) {
            queue.removeIf(queued -> !queued.live());
        }
    }

    /** The offer follows another route over the same hops. */
    void moved(Offer offer) {
        Stretch stretch = offer.stretch;
        if (stretch == null) {
            return;
        }
        if (stretch.key.equals(new Stretch.Key(offer.proposal))) {
            refresh(stretch);
        } else {
            leave(offer);
            enter(offer);
            offer.told.forget();
        }
        offer.touch(Offer.ALL_CHANNELS);
        grooming.touch(offer);
    }

    private void enter(Offer offer) {
        Stretch stretch = stretches.computeIfAbsent(new Stretch.Key(offer.proposal), key -> new Stretch(key, channels));
        stretch.add(offer);
        offers++;
        refresh(stretch);
        offer.stretch = stretch;
        offer.dirty = Offer.ALL_CHANNELS;
    }

    private void refresh(Stretch stretch) {
        if (stretch.version != version && stretch.update(everyChannel, extender)) {
            stretch.version = version;
        }
    }

    private void leave(Offer offer) {
        Stretch stretch = offer.stretch;
        if (stretch != null) {
            offer.stretch = null;
            offers--;
            stretch.remove(offer);
            if (stretch.offers.isEmpty()) {
                stretches.remove(stretch.key);
            }
        }
    }

    /** The state that goes into an offer's UPDATE. What has no room there follows in the next keepalive. */
    Wire.PathState first(Offer offer, int mostBytes) {
        StateWriter writer = new StateWriter(plant.grid(), mostBytes);
        enter(offer);
        if (!offer.stands() || !write(offer, 0, writer)) {
            enqueue(offer);
        }
        return grooming.addFirst(offer, writer.build(), mostBytes);
    }

    void keepaliveDue() {
        if (grooming.outdated()) {
            grooming.touchAll(stretches.values().stream().flatMap(stretch -> stretch.offers.stream()));
        }
        grooming.keepaliveDue();
        if (!changedHere.isEmpty() || convertersChanged) {
            stretches.values().forEach(stretch -> stretch.update(changedHere, extender));
            changedHere.clear();
            convertersChanged = false;
        }
        due = queue.size();
    }

    Wire.@Nullable PathState next() {
        Wire.PathState rows = nextRows();
        return rows != null ? rows : grooming.next(Keepalive.MAX_BODY_BYTES);
    }

    private Wire.@Nullable PathState nextRows() {
        if (due == 0) {
            return null;
        }
        StateWriter writer = new StateWriter(plant.grid(), Keepalive.MAX_BODY_BYTES);
        for (; due > 0 && !queue.isEmpty(); due--) {
            Offer offer = queue.element();
            if (!write(offer, offer.id, writer)) {
                return writer.build();
            }
            queue.remove().queued = false;
        }
        due = 0;
        return writer.isEmpty() ? null : writer.build();
    }

    /** Returns false if the message filled up first. The rest stays dirty. */
    private boolean write(Offer offer, int id, StateWriter writer) {
        Stretch stretch = offer.stretch;
        PackedState received = offer.received;
        if (stretch == null) {
            return true;
        }
        // The two differ in their rows only between a reload that moves a pool and the offer's replacement.
        boolean plain = stretch.plain && received != null && received.rows() == offer.told.rows();
        if (offer.told.keepCopy(!plain, channels)) {
            offer.dirty = Offer.ALL_CHANNELS;
        }
        if (plain && received != null) {
            return writeDirty(
                    offer,
                    id,
                    writer,
                    channel -> (offer.told.due(channel, channels) & Told.BUDGET) != 0
                            ? joined.join(channel, stretch.added, received)
                            : joined.joinAvailability(channel, stretch.added, received));
        }
        if (!offer.stands()) {
            return true;
        }
        Onward onward = offer.proposal.route().onward();
        int entry = offer.proposal.entry().local().index();
        if (!extender.convertsHere(onward, entry, false)) {
            return writeDirty(offer, id, writer, channel -> extender.extendChannel(onward, entry, channel));
        }
        PathState whole = extender.extend(onward, entry, false);
        offer.dirty = Offer.ALL_CHANNELS;
        return writeDirty(offer, id, writer, channel -> whole);
    }

    private boolean writeDirty(Offer offer, int id, StateWriter writer, IntFunction<PathState> stateOf) {
        for (; offer.dirty != 0; offer.dirty &= offer.dirty - 1) {
            int first = Long.numberOfTrailingZeros(offer.dirty);
            for (int channel = first; channel < channels; channel += Long.SIZE) {
                if (offer.told.due(channel, channels) == 0) {
                    continue;
                }
                if (!writer.hasRoom()) {
                    return false;
                }
                writeChannel(offer, id, channel, stateOf.apply(channel), writer);
            }
        }
        return true;
    }

    private void writeChannel(Offer offer, int id, int channel, PathState now, StateWriter writer) {
        // A joined state has the stretch's cap in it. A fresher one might change back unseen before the next keepalive.
        int allowance = now == joined ? Enaw.UNBOUNDED : neighbour.allowance(channel);
        int most = Math.min(allowance, onlyWhichAreLeft ? 1 : Enaw.UNBOUNDED);
        for (int row = channel; row < offer.told.rows(); row += channels) {
            offer.told.tell(writer, id, row, Math.min(most, now.enaw(row)), !onlyWhichAreLeft, now);
        }
    }
}
