package io.idra.speaker.rib;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Standing;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.PackedState;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.StateReader;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one neighbour has announced. It outlives a session if the neighbour restarts gracefully (RFC 4724). */
public final class Importer {
    private static final int MAX_ROUTES_PER_ENDPOINT = 1024;

    /** No honest attribute is longer, and it bounds what one route can cost us. */
    private static final int MAX_ATTRIBUTE_BYTES = 4096;

    private final Plant plant;
    private final Rib rib;
    private final Neighbour neighbour;
    private final Map<Integer, Heard> byId = new LinkedHashMap<>();
    private final Map<Route, Heard> stale = new LinkedHashMap<>();
    private int filtered;
    private long heldBytes;
    private boolean complete;
    private boolean everHeard;

    public Importer(Plant plant, Rib rib, Neighbour neighbour) {
        this.plant = plant;
        this.rib = rib;
        this.neighbour = neighbour;
    }

    /** Filtered ones included. */
    public int routes() {
        return byId.size() + stale.size();
    }

    public int filtered() {
        return filtered;
    }

    public Stream<Heard> heard(boolean onlyFiltered) {
        return Stream.concat(byId.values().stream(), stale.values().stream())
                .filter(heard -> !onlyFiltered || heard.accepted == null);
    }

    /** Whether End-of-RIB has come in this session. */
    public boolean complete() {
        return complete;
    }

    /** Whether it has announced a route, in any session. */
    public boolean everHeard() {
        return everHeard;
    }

    /** Whether the peer has sent more routes than it may. */
    public boolean overLimit() {
        return byId.size() > neighbour.config().policy().limits().routes();
    }

    /** Roughly what its routes take of the heap. */
    public long heldBytes() {
        return heldBytes;
    }

    public void withdraw(Wire.RouteNlri nlri) {
        Hop failed = nlri.hasFailed() ? Values.read(nlri.getFailed()) : null;
        Heard heard = byId.remove(nlri.getPathId());
        if (heard == null) {
            return;
        }
        // A peer is believed only about a hop that its own route used.
        if (failed != null && heard.accepted != null && heard.route.uses(failed)) {
            heard.accepted.failed = failed;
            rib.suspect(failed);
        }
        forget(heard);
    }

    /**
     * Replaces the route of this id.
     *
     * @throws IllegalArgumentException if the route is malformed
     */
    public void announce(Wire.RouteNlri nlri, Attributes attributes, RouterId sender) {
        withdraw(nlri);
        Wire.RouteAttribute wire = requireNonNull(attributes.optical()).getRoute();
        Values.require(wire.getCrossingsCount() > 0, "a route has no crossing");
        Values.require(
                wire.getSerializedSize() + 4 * attributes.asPath().asns().size() <= MAX_ATTRIBUTE_BYTES,
                "a route's attributes are too long");
        DomainConfig domain = plant.config();
        List<Crossing> crossings = Values.crossings(domain.name(), wire.getCrossingsList());
        Route route = Values.shared(new Route(domain.asn().value(), crossings, Values.read(nlri.getEndpoint())));
        Terms terms = Terms.read(wire, plant.grid());
        PackedState state = StateReader.read(wire.getState(), plant.grid(), terms.converts());
        List<Groomer> groomers = wire.getState().getGroomingCount() == 0
                ? List.of()
                : Groomer.read(wire.getState().getGrooming(0));
        Heard before = stale.remove(route);
        if (before != null) {
            forget(before);
        }
        Heard heard = new Heard(route, terms, attributes, sender, state);
        heard.groomers = groomers;
        byId.put(nlri.getPathId(), heard);
        heldBytes += heard.footprint();
        everHeard = true;
        judge(heard);
    }

    /** Applies the present configuration to every route again. Peers hear only of what comes out differently. */
    public void reconfigured() {
        for (Heard heard : heard(false).toList()) {
            RibRoute before = heard.accepted;
            drop(heard);
            judge(heard);
            if (before != null && heard.accepted != null) {
                heard.accepted.stale = before.stale;
            } else if (before != null) {
                before.refused = true;
            } else if (heard.accepted != null) {
                heard.accepted.stale = stale.get(heard.route) == heard;
            }
        }
    }

    private void judge(Heard heard) {
        DomainConfig domain = plant.config();
        PeerConfig peer = neighbour.config();
        Route route = heard.route;
        AsPath asPath = heard.told.asPath();
        Policy.Verdict verdict = Policy.admit(
                domain,
                peer,
                heard.told,
                heard.ownNextHop,
                route.domainCount() - 1,
                () -> Views.subject(route, asPath));
        Crossing first = route.crossings().get(0);
        Bundle bundle = neighbour.bundle(first.from(), first.to());
        heard.refusal = bundle == null ? "it starts on a link that we do not have" : verdict.refusal();
        heard.refusal = heard.refusal != null ? heard.refusal : flaw(route, asPath);
        if (bundle == null || heard.refusal != null) {
            filtered++;
            return;
        }
        Standing standing = new Standing(
                route,
                verdict.localPreference(),
                !peer.asn().equals(domain.asn()),
                Integer.toUnsignedLong(heard.sender.bits()),
                asPath.asns().size() - route.asPathLength());
        heard.accepted = new RibRoute(standing, heard.terms, Heard.shared(verdict.lineage()), bundle, heard);
        heard.accepted.setGroomers(heard.groomers);
        rib.add(heard.accepted);
    }

    private @Nullable String flaw(Route route, AsPath asPath) {
        if (route.loops()) {
            return "its domain path loops";
        }
        List<Long> told = new ArrayList<>(List.of(route.asn(0)));
        for (Asn asn : asPath.asns()) {
            if (asn.value() != told.get(told.size() - 1)) {
                told.add(asn.value());
            }
        }
        if (route.asn(1) != neighbour.config().asn().value() || !told.equals(route.asPath())) {
            return "its AS path and its domain path disagree";
        }
        List<RibRoute> all = rib.to(route.destination());
        long others = all.size() < MAX_ROUTES_PER_ENDPOINT
                ? 0
                : all.stream()
                        .filter(held -> held.bundle() != null && held.bundle().neighbour() == neighbour)
                        .count();
        return others < MAX_ROUTES_PER_ENDPOINT ? null : "the peer has too many routes to this endpoint";
    }

    private void forget(Heard heard) {
        heldBytes -= heard.footprint();
        drop(heard);
    }

    private void drop(Heard heard) {
        if (heard.accepted == null) {
            filtered--;
        } else {
            rib.remove(heard.accepted);
            heard.accepted = null;
        }
    }

    /** Rows for routes that we do not have are skipped. */
    public void pathState(Wire.PathState wire) {
        Heard heard = null;

        int id = 0;
        boolean first = true;
        for (StateReader rows = new StateReader(wire, plant.grid(), true); rows.next(); first = false) {
            if (first || rows.pathId() != id) {
                id = rows.pathId();
                heard = byId.get(id);
                if (heard != null && heard.accepted != null) {
                    rib.stateChanged(heard.accepted);
                }
            }
            if (heard != null) {
                apply(rows, heard);
            }
        }
        for (int i = 0; i < wire.getGroomingCount(); i++) {
            grooming(wire.getGrooming(i));
        }
    }

    private void apply(StateReader rows, Heard heard) {
        PackedState state = heard.state;
        int row = rows.target(state.hasRegenerated());
        if (row < 0) {
            return;
        }
        int bytes = state.bytes();
        int changes = (rows.applyAvailability(state, row) ? Told.AVAILABILITY : 0)
                | (rows.applyBudget(state, row) ? Told.BUDGET : 0);
        heldBytes += state.bytes() - bytes;
        if (changes != 0) {
            heard.stateChanged(row, changes);
        }
    }

    private void grooming(Wire.Grooming wire) {
        Heard heard = byId.get(wire.getPathId());
        if (heard == null) {
            return;
        }
        long before = heard.footprint();
        heard.groomers = Groomer.read(wire);
        heldBytes += heard.footprint() - before;
        if (heard.accepted != null) {
            heard.accepted.setGroomers(heard.groomers);
        }
        heard.groomersChanged();
    }

    /** The session has ended. Its routes stay, as stale ones, until {@link #dropStale}. */
    public void sessionLost() {
        dropStale();
        complete = false;
        for (Heard heard : byId.values()) {
            if (heard.accepted != null) {
                heard.accepted.stale = true;
            }
            Heard twin = stale.put(heard.route, heard);
            if (twin != null) {
                forget(twin);
            }
        }
        byId.clear();
    }

    public void dropStale() {
        stale.values().forEach(this::forget);
        stale.clear();
    }

    public void endOfRib() {
        dropStale();
        complete = true;
        rib.settled();
    }
}
