package io.idra.speaker.rib;

import io.idra.rwa.state.Extender;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way through this domain that some offers to one neighbour share: in by one hop, and out by one node and hop. What
 * it adds to their state is worked out once for all of them, and only a change in that makes them dirty.
 */
final class Stretch {
    record Key(Bundle entry, Node exit, @Nullable Bundle onward) {
        Key(Proposal proposal) {
            this(proposal.entry(), proposal.route().exit(), proposal.route().bundle());
        }
    }

    final Key key;
    final List<Offer> offers = new ArrayList<>();

    /** For each channel, the state of a route that would add nothing beyond this domain. */
    final PathState added;

    /** Whether a route's state is just {@link #added} joined to what we received: it goes on, and passes no pool here. */
    boolean plain;

    /** The feed's count of changes when every channel was last brought up to date. */
    long version = -1;

    Stretch(Key key, int channels) {
        this.key = key;
        this.added = new PathState(channels, false);
    }

    void add(Offer offer) {
        offer.place = offers.size();
        offers.add(offer);
    }

    void remove(Offer offer) {
        Offer last = offers.remove(offers.size() - 1);
        if (last != offer) {
            last.place = offer.place;
            offers.set(last.place, last);
        }
    }

    /** Takes in changes to our own links and converters. Returns false if it cannot, since no offer stands. */
    boolean update(BitSet channels, Extender extender) {
        Onward onward = onward();
        if (onward == null) {
            return false;
        }
        int entry = key.entry.local().index();
        boolean converts = extender.convertsHere(onward, entry, false);
        boolean wasPlain = plain;
        plain = !converts && onward instanceof Onward.Remote;
        long touched = converts || plain != wasPlain ? Offer.ALL_CHANNELS : 0;
        for (int channel = channels.nextSetBit(0); channel >= 0; channel = channels.nextSetBit(channel + 1)) {
            if (plain) {
                take(channel, extender.added((Onward.Remote) onward, entry, channel));
            } else {
                touched |= Offer.maskOf(channel);
            }
        }
        for (int i = 0; touched != 0 && i < offers.size(); i++) {
            offers.get(i).touch(touched);
        }
        return true;
    }

    private void take(int channel, PathState now) {
        int allowance = key.entry.neighbour().allowance(channel);
        int changes = (added.takeAvailability(channel, now, allowance) ? Told.AVAILABILITY : 0)
                | (added.takeBudget(channel, now) ? Told.BUDGET : 0);
        for (int i = 0; changes != 0 && i < offers.size(); i++) {
            Offer offer = offers.get(i);
            offer.changed(channel, changes);
            offer.told.mark(added.channels() + channel, changes);
        }
    }

    /** That of any offer which stands. After a reload, the others may name nodes that are gone. */
    private @Nullable Onward onward() {
        for (int i = 0; i < offers.size(); i++) {
            if (offers.get(i).stands()) {
                return offers.get(i).proposal.route().onward();
            }
        }
        return null;
    }
}
