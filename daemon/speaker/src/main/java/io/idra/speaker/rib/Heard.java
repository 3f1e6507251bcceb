package io.idra.speaker.rib;

import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.Attributes;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.PathState;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Footprint;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A route as a neighbour announced it. It is kept even if it is filtered, so that a new policy needs no refresh. */
public final class Heard {
    final Route route;
    final Terms terms;
    final Lineage told;
    final boolean ownNextHop;
    final RouterId sender;
    final PathState state;
    List<Groomer> groomers = List.of();

    /** One of these two is set. */
    @Nullable
    RibRoute accepted;

    @Nullable
    String refusal;

    Heard(Route route, Terms terms, Attributes attributes, RouterId sender, PathState state) {
        this.route = route;
        this.terms = terms;
        this.told = Lineage.told(attributes);
        this.ownNextHop = Policy.isOwnNextHop(attributes, sender);
        this.sender = sender;
        this.state = state;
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
