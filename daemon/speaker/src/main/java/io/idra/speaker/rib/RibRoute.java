package io.idra.speaker.rib;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Standing;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.route.Services;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PackedState;
import io.idra.rwa.state.PathState;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A route that we hold: one that a neighbour announced, or the one to a node of our own. */
public final class RibRoute {
    /** Null unless a neighbour announced it. */
    final @Nullable Heard heard;

    private final Standing standing;
    private final Terms terms;
    private final Lineage lineage;
    private final Node exit;
    private final @Nullable Bundle bundle;
    private final Onward onward;

    private List<Groomer> groomers = List.of();

    boolean stale;

    /** It has left the RIB, although an offer may still point to it. */
    boolean withdrawn;

    /** It left because of our own policy. */
    boolean refused;

    /** The failure that its withdrawal named. */
    @Nullable
    Hop failed;

    RibRoute(Standing standing, Terms terms, Lineage lineage, Bundle bundle, @Nullable Heard heard) {
        PackedState received = heard == null ? new PackedState(new PathState(0, false)) : heard.state;
        this.heard = heard;
        this.lineage = lineage;
        this.standing = standing;
        this.terms = terms;
        this.exit = bundle.local();
        this.bundle = bundle;
        this.onward = new Onward.Remote(exit.index(), terms.receiver(), bundle, received);
    }

    RibRoute(DomainConfig domain, Node node) {
        Impairment receiver = node.config().receiver();
        Route route = new Route(domain.asn().value(), List.of(), node.endpoint());
        this.standing = new Standing(route, Policy.OWN_PREFERENCE, false, 0);
        this.lineage = Lineage.OWN;
        this.heard = null;
        this.terms = new Terms(
                ChannelSet.all(domain.grid()),
                0,
                domain.services(),
                receiver,
                0,
                receiver.with(Impairment.Part.LATENCY, 0),
                false);
        this.exit = node;
        this.bundle = null;
        this.onward = new Onward.Local(node.index(), receiver);
    }

    /** One that no neighbour announced. It never enters the RIB, and has no path state. */
    public static RibRoute computed(Standing standing, Lineage lineage, Bundle bundle, List<Name> services, Grid grid) {
        Terms terms =
                new Terms(ChannelSet.all(grid), 0, services, Impairment.UNLIMITED, 0, Impairment.UNLIMITED, false);
        return new RibRoute(standing, terms, lineage, bundle, null);
    }

    /** A neighbour is believed only about the domains on its own route. */
    void setGroomers(List<Groomer> told) {
        groomers = told.isEmpty()
                ? List.of()
                : told.stream()
                        .filter(groomer -> route().positionOf(groomer.domain()) > 0)
                        .toList();
    }

    /** The other domains on it at which a circuit can change lightpaths. */
    public List<Groomer> groomers() {
        return groomers;
    }

    /** Whether policy lets a neighbour use it, whether or not it is among those offered. */
    public boolean openTo(PeerConfig peer) {
        return route().positionOf(peer.name()) < 0
                && Policy.prepends(peer, lineage, () -> Policy.subject(route())) != Policy.WITHHELD;
    }

    public Route route() {
        return standing.route();
    }

    public Standing standing() {
        return standing;
    }

    /** From the neighbour's border node on. */
    public Terms terms() {
        return terms;
    }

    Lineage lineage() {
        return lineage;
    }

    /** Where the route leaves this domain, or ends. */
    public Node exit() {
        return exit;
    }

    /** The first crossing; null if the route ends here. */
    public @Nullable Bundle bundle() {
        return bundle;
    }

    public Onward onward() {
        return onward;
    }

    /** Whether it is kept from a session that has ended. */
    public boolean stale() {
        return stale;
    }

    /** The least that a signal gathers from one of our nodes to the neighbour's, or null if that way is cut. */
    public @Nullable Impairment idleStretch(Plant plant, Node from) {
        Impairment passage = plant.idlePassage(from, exit);
        if (passage == null || bundle == null) {
            return passage;
        }
        return bundle.working() ? passage.plus(bundle.idleFloor()) : null;
    }

    /** The ENAW from one of our nodes to the neighbour's border node. */
    public int nextHopEnaw(Plant plant, Node from, int channel) {
        if (bundle == null) {
            return Enaw.UNBOUNDED;
        }
        return Math.min(
                bundle.free(channel),
                plant.interior().towards(exit.index(), channel).enaw(from.index()));
    }

    /** Its services, with ours and with conversion if it passes a pool. */
    public List<Name> servicesThrough(DomainConfig domain, boolean converts) {
        List<Name> services = Services.combine(domain.services(), terms.services());
        if (!converts || services.contains(Services.CONVERSION)) {
            return services;
        }
        return Stream.concat(services.stream(), Stream.of(Services.CONVERSION))
                .sorted()
                .toList();
    }
}
