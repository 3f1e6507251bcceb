package io.idra.speaker.rib;

import io.idra.protocol.address.RouterId;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Standing;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.Onward;
import io.idra.rwa.state.PathState;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.StateReader;
import io.idra.speaker.wire.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one neighbour has announced. It outlives a session if the neighbour restarts gracefully (RFC 4724). */
public final class Importer {
    public static final int MAX_ROUTES = 250_000;
    private static final int MAX_ROUTES_PER_ENDPOINT = 1024;

    private final Plant plant;
    private final Rib rib;
    private final Neighbour neighbour;
    private final Map<Integer, RibRoute> byId = new LinkedHashMap<>();
    private final Map<Route, RibRoute> stale = new LinkedHashMap<>();
    private boolean complete;

    public Importer(Plant plant, Rib rib, Neighbour neighbour) {
        this.plant = plant;
        this.rib = rib;
        this.neighbour = neighbour;
    }

    public int routes() {
        return byId.size() + stale.size();
    }

    /** Whether End-of-RIB has come in this session. */
    public boolean complete() {
        return complete;
    }

    public void withdraw(Wire.RouteNlri nlri) {
        Hop failed = nlri.hasFailed() ? Values.read(nlri.getFailed()) : null;
        RibRoute route = byId.remove(nlri.getPathId());
        if (route == null) {
            return;
        }
        // A peer is believed only about a hop that its own route used.
        if (failed != null && route.route().uses(failed)) {
            route.failed = failed;
            rib.suspect(failed);
        }
        rib.remove(route);
    }

    /**
     * Replaces the route of this id. One that loops, or starts on links that we do not have, is left out.
     *
     * @return false if the peer has sent more routes than it may
     * @throws IllegalArgumentException if the route is malformed
     */
    public boolean announce(Wire.RouteNlri nlri, Wire.OpticalAttribute attribute, RouterId sender) {
        withdraw(nlri);
        Wire.RouteAttribute wire = attribute.getRoute();
        Values.require(wire.getCrossingsCount() > 0, "a route has no crossing");
        DomainConfig domain = plant.config();
        PeerConfig peer = neighbour.config();
        List<Crossing> crossings = Values.crossings(domain.name(), wire.getCrossingsList());
        Route route = new Route(domain.asn().value(), crossings, Values.read(nlri.getEndpoint()));
        Bundle bundle =
                neighbour.bundle(crossings.get(0).from(), crossings.get(0).to());
        if (bundle == null || route.loops() || route.asn(1) != peer.asn().value()) {
            return true;
        }
        Terms terms = Terms.read(wire, Policy.classOf(peer, attribute.getRouteClass()), plant.grid());
        PathState state = new PathState(plant.grid().channels(), terms.converts());
        for (StateReader rows = new StateReader(wire.getState(), plant.grid(), false); rows.next(); ) {
            rows.applyTo(state);
        }
        RibRoute before = stale.remove(route);
        if (before != null) {
            rib.remove(before);
        }
        long toSameEndpoint = rib.to(route.destination()).stream()
                .filter(held -> held.bundle() != null && held.bundle().neighbour() == neighbour)
                .count();
        if (byId.size() >= MAX_ROUTES || toSameEndpoint >= MAX_ROUTES_PER_ENDPOINT) {
            return false;
        }
        Standing standing = new Standing(
                route,
                Policy.localPreference(peer, terms.routeClass()),
                !peer.asn().equals(domain.asn()),
                Integer.toUnsignedLong(sender.bits()));
        RibRoute held = new RibRoute(standing, terms, bundle, state);
        byId.put(nlri.getPathId(), held);
        rib.add(held);
        return true;
    }

    /** Rows for routes that we left out are skipped. */
    public void pathState(Wire.PathState wire) {
        RibRoute route = null;
        int id = 0;
        boolean first = true;
        for (StateReader rows = new StateReader(wire, plant.grid(), true); rows.next(); first = false) {
            if (first || rows.pathId() != id) {
                id = rows.pathId();
                route = byId.get(id);
                if (route != null) {
                    rib.stateChanged(route);
                }
            }
            if (route != null && route.onward() instanceof Onward.Remote remote) {
                int channel = rows.applyTo(remote.received());
                for (int i = 0; channel >= 0 && i < route.offers.size(); i++) {
                    route.offers.get(i).touch(channel);
                }
            }
        }
    }

    /** The session has ended. Its routes stay, as stale ones, until {@link #dropStale}. */
    public void sessionLost() {
        dropStale();
        complete = false;
        for (RibRoute route : byId.values()) {
            route.stale = true;
            RibRoute twin = stale.put(route.route(), route);
            if (twin != null) {
                rib.remove(twin);
            }
        }
        byId.clear();
    }

    public void dropStale() {
        stale.values().forEach(rib::remove);
        stale.clear();
    }

    public void endOfRib() {
        dropStale();
        complete = true;
        rib.settled();
    }
}
