package io.idra.speaker.circuit;

import io.idra.protocol.api.Cause;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.CircuitConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.world.Refused;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One round of tries at getting a circuit on from here. The ways are ranked afresh for each. */
final class Search {
    /** A new lightpath to the destination is always tried too. Tries multiply from domain to domain, so few are. */
    private static final int TRIES_AT_ORIGIN = 8;

    private static final int TRIES_ELSEWHERE = 2;
    private static final int REASONS_TOLD = 3;

    /** No new try starts after this. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    /** One that is under way is given up after this, which is within the API's own limit. */
    private static final Duration LONGEST = Duration.ofMinutes(2);

    private final Layer layer;
    private final Terms terms;
    private final long startNanos;
    private final Set<Trunk> shunned = new HashSet<>();
    private final Set<Endpoint> refusedAt = new HashSet<>();
    private final Set<Endpoint> notLit = new HashSet<>();
    private final Set<Objection> objections = new LinkedHashSet<>();
    private int tries;

    Search(Layer layer, Terms terms) {
        this.layer = layer;
        this.terms = terms;
        this.startNanos = layer.world().now();
    }

    boolean overdue() {
        return layer.world().now() - startNanos >= LONGEST.toNanos();
    }

    /** The lightpaths of the next try, of which a new one is being lit; null if there is no way left. */
    @Nullable
    List<Trunk> next() {
        if (terms.at().equals(terms.to())) {
            return List.of();
        }
        Terms.Arrival arrival = terms.arrival();
        Neighbour peer = arrival == null ? null : layer.plant().neighbour(arrival.peer());
        if (arrival != null
                && (peer == null || !layer.grooms() || !allowance(peer).grooming())) {
            objections.add(new Objection(Cause.POLICY, "grooming is not offered to " + arrival.peer()));
            return null;
        }
        Ways ways = new Ways(layer, terms, peer == null ? null : peer.config(), shunned);
        for (Way way : ways.ranked()) {
            if (layer.world().now() - startNanos >= PATIENCE.toNanos()) {
                break;
            }
            boolean direct = way.completes() && way.trunks().isEmpty();
            if (refusedAt.contains(way.end())
                    || (!direct && tries >= (arrival == null ? TRIES_AT_ORIGIN : TRIES_ELSEWHERE))) {
                continue;
            }
            if (!way.trunks().isEmpty()) {
                tries++;
                return way.trunks();
            }
            Trunk lit = notLit.add(way.end()) ? light(way.end(), ways.bounds(), peer) : null;
            if (lit != null) {
                tries++;
                return List.of(lit);
            }
        }
        return null;
    }

    private static CircuitConfig.Allowance allowance(Neighbour peer) {
        return peer.config().policy().circuits();
    }

    private @Nullable Trunk light(Endpoint end, Trunks.Bounds bounds, @Nullable Neighbour peer) {
        int capacityMbps = layer.plant().config().circuits().capacityMbps();
        if (terms.mbps() > capacityMbps) {
            objections.add(new Objection(
                    Cause.NO_CAPACITY,
                    "no lightpath on the way has " + Bandwidth.format(terms.mbps()) + " free, and a new one has "
                            + Bandwidth.format(capacityMbps) + " (circuits.lightpath-capacity)"));
            return null;
        }
        if (peer != null
                && layer.trunks().litFor(peer.name()) >= allowance(peer).lightpaths()) {
            objections.add(new Objection(Cause.QUOTA, peer.name() + " has reached limits.circuit-lightpaths"));
            return null;
        }
        try {
            return layer.trunks().light(terms.at(), end, bounds, peer == null ? terms.origin() : peer.name());
        } catch (Refused refused) {
            objections.add(Refusals.notLit(end, refused));
            return null;
        }
    }

    void failed(Ride ride, Objection objection) {
        objections.add(objection);
        ride.trunks.stream().filter(trunk -> trunk.refusal != null).forEach(trunk -> notLit.add(trunk.to));
        if (ride.refused()) {
            refusedAt.add(ride.last().to);
        } else if (ride.trunks.stream().noneMatch(trunk -> trunk.gone || !trunk.lit())) {
            shunned.add(ride.last());
        }
    }

    /** Why it came to nothing, with the cause of the first and best try. */
    Objection objection() {
        if (objections.isEmpty()) {
            return new Objection(Cause.NO_ROUTE, "there is no route to " + terms.to() + " that it may take");
        }
        return new Objection(
                objections.iterator().next().cause(),
                objections.stream().limit(REASONS_TOLD).map(Objection::text).collect(Collectors.joining("; ")));
    }
}
