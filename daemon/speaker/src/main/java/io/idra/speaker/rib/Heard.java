package io.idra.speaker.rib;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.PackedState;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Footprint;
import io.idra.speaker.wire.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A route as a neighbour announced it. It is kept even if it is filtered, so that a new policy needs no refresh. */
public final class Heard {
    private static final Offer[] NO_OFFERS = {};
    private static final Pool<Asn> NUMBERS = new Pool<>(Asn::equals);
    private static final Pool<Lineage> LINEAGES = new Pool<>(Lineage::equals);

    final Route route;
    final Terms terms;
    final Lineage told;
    final boolean ownNextHop;
    final RouterId sender;
    final PackedState state;
    List<Groomer> groomers = List.of();

    /** Those made from it, whose rows go dirty when its state changes. They outlast a reload, as it does. */
    private Offer[] offers = NO_OFFERS;

    /** One of these two is set. */
    @Nullable
    RibRoute accepted;

    @Nullable
    String refusal;

    Heard(Route route, Terms terms, Attributes attributes, RouterId sender, PackedState state) {
        this.route = route;
        this.terms = terms;
        this.told = shared(Lineage.told(attributes));
        this.ownNextHop = Policy.isOwnNextHop(attributes, sender);
        this.sender = sender;
        this.state = state;
    }

    static Lineage shared(Lineage lineage) {
        return LINEAGES.share(
                lineage,
                fresh -> new Lineage(withSharedNumbers(fresh.asPath()), fresh.routeClass(), fresh.onlyToCustomer()));
    }

    private static AsPath withSharedNumbers(AsPath path) {
        return new AsPath(path.segments().stream()
                .map(segment -> new AsPath.Segment(
                        segment.set(),
                        segment.asns().stream().map(NUMBERS::share).toList()))
                .toList());
    }

    void add(Offer offer) {
        offers = Arrays.copyOf(offers, offers.length + 1);
        offers[offers.length - 1] = offer;
    }

    void remove(Offer offer) {
        List<Offer> rest = new ArrayList<>(Arrays.asList(offers));
        rest.remove(offer);
        offers = rest.toArray(NO_OFFERS);
    }

    boolean offeredBy(StateFeed feed) {
        for (Offer offer : offers) {
            if (offer.feed == feed) {
                return true;
            }
        }
        return false;
    }

    /** @param changes as {@link Told} has them */
    void stateChanged(int row, int changes) {
        for (Offer offer : offers) {
            offer.changed(row, changes);
        }
    }

    void groomersChanged() {
        for (Offer offer : offers) {
            offer.groomersChanged();
        }
    }

    long footprint() {
        return Footprint.of(
                route, terms.services().size() + told.asPath().asns().size() + Groomer.names(groomers), state);
    }

    public PeerRoute describe() {
        PeerRoute.Builder view = Views.route(route, told.asPath());
        return (accepted != null
                        ? view.setLocalPreference(accepted.standing().localPreference())
                        : view.setReason(Objects.requireNonNullElse(refusal, "")))
                .build();
    }
}
