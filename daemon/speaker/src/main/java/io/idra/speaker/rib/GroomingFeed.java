package io.idra.speaker.rib;

import io.idra.protocol.wire.Wire;
import io.idra.speaker.plant.Neighbour;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of a neighbour's path state that is for circuits: who grooms on each route, and what room they have. */
final class GroomingFeed {
    /** The rest wait for the next keepalive, so that a large table does not hold up signalling. */
    private static final int OFFERS_PER_KEEPALIVE = 4096;

    /** A field's tag and length. */
    private static final int FRAMING_BYTES = 4;

    private final Rib rib;
    private final Neighbour neighbour;
    private final Set<Offer> dirty = new LinkedHashSet<>();
    private long version;
    private boolean reconfigured;
    private int due;

    GroomingFeed(Rib rib, Neighbour neighbour) {
        this.rib = rib;
        this.neighbour = neighbour;
        this.version = rib.ownGrooming().version();
    }

    void touch(Offer offer) {
        if (offer.live()) {
            dirty.add(offer);
        }
    }

    void forget(Offer offer) {
        dirty.remove(offer);
    }

    void reconfigured() {
        reconfigured = true;
    }

    /** Whether every offer has to be looked at again. */
    boolean outdated() {
        return reconfigured || version != rib.ownGrooming().version();
    }

    void touchAll(Stream<Offer> offers) {
        reconfigured = false;
        version = rib.ownGrooming().version();
        offers.forEach(this::touch);
    }

    void keepaliveDue() {
        due = Math.min(OFFERS_PER_KEEPALIVE, dirty.size());
    }

    private List<Groomer> groomers(Offer offer) {
        RibRoute route = offer.proposal.route();
        Groomer own = neighbour.config().policy().circuits().grooming()
                ? rib.ownGrooming().along(route)
                : null;
        if (own == null) {
            return route.groomers();
        }
        List<Groomer> all = new ArrayList<>(List.of(own));
        all.addAll(route.groomers());
        return all;
    }

    /** Adds to the state in an offer's UPDATE, or leaves it for the next keepalive if there is no room. */
    Wire.PathState addFirst(Offer offer, Wire.PathState state, int mostBytes) {
        List<Groomer> groomers = groomers(offer);
        if (groomers.isEmpty()) {
            return state;
        }
        Wire.PathState more =
                state.toBuilder().addGrooming(Groomer.write(0, groomers)).build();
        if (more.getSerializedSize() > mostBytes) {
            touch(offer);
            return state;
        }
        offer.groomersSent = groomers;
        return more;
    }

    Wire.@Nullable PathState next(int mostBytes) {
        if (due == 0) {
            return null;
        }
        Wire.PathState.Builder state = Wire.PathState.newBuilder();
        int bytes = 0;
        for (; due > 0 && !dirty.isEmpty(); due--) {
            Offer offer = dirty.iterator().next();
            List<Groomer> groomers = groomers(offer);
            if (!groomers.equals(offer.groomersSent)) {
                Wire.Grooming row = Groomer.write(offer.id, groomers);
                bytes += FRAMING_BYTES + row.getSerializedSize();
                if (bytes > mostBytes) {
                    return state.build();
                }
                state.addGrooming(row);
                offer.groomersSent = groomers;
            }
            dirty.remove(offer);
        }
        due = 0;
        return bytes == 0 ? null : state.build();
    }
}
