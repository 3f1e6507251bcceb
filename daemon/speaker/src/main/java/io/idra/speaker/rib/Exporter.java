package io.idra.speaker.rib;

import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.Relation;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Footprint;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one neighbour has been offered in one session, and the UPDATEs and path state that keep it so. */
public final class Exporter implements Rib.Listener, Plant.Listener {
    /** What an UPDATE has room for, less its header and its fixed attributes. */
    private static final int PAYLOAD_BYTES = 4096 - 160;

    private static final int ENDPOINTS_PER_PULL = 256;
    private static final long MAX_SUPERSEDED_BYTES = 32 << 20;
    private static final Duration LEAST_GRACE = Duration.ofSeconds(30);

    /** @param room for path state, in bytes */
    private record Announcement(
            Offer offer,
            Wire.RouteAttribute.Builder attribute,
            int room,
            @Nullable Hop failed) {}

    private final Plant plant;
    private final Rib rib;
    private final World world;
    private final Neighbour neighbour;
    private final Runnable wake;
    private final Timer resume;
    private final Extender extender;
    private final StateFeed feed;

    private final Map<Endpoint, List<Offer>> offers = new LinkedHashMap<>();
    private final Set<Endpoint> dirty = new LinkedHashSet<>();
    private final Set<Endpoint> heldBack = new LinkedHashSet<>();
    private final Set<Endpoint> review = new LinkedHashSet<>();
    private final Queue<Announcement> announcements = new ArrayDeque<>();
    private final Queue<Wire.RouteNlri> withdrawals = new ArrayDeque<>();
    private final Map<Route, Long> superseded = new LinkedHashMap<>();
    private final Map<Bundle, Crossing> entries = new HashMap<>();
    private final BitSet ids = new BitSet();
    private final Set<Endpoint> refreshing = new HashSet<>();
    private boolean allDirty = true;
    private boolean reviewAll;
    private boolean reviewDue;

    /** A route was picked that fits in no UPDATE, so the offers may not be the whole pick. */
    private boolean pickedTooLong;

    private int count;
    private long supersededBytes;
    private OfferPicker picker;
    private Relation relation;
    private Strategy.Offering offering;

    /** @param wake called when there may be an UPDATE to pull */
    public Exporter(Plant plant, Rib rib, World world, Neighbour neighbour, Extender extender, Runnable wake) {
        this.plant = plant;
        this.rib = rib;
        this.world = world;
        this.neighbour = neighbour;
        this.wake = wake;
        this.resume = world.timer(wake);
        this.extender = extender;
        this.relation = neighbour.config().relation();
        this.feed = new StateFeed(plant, rib, neighbour, extender);
        reconfigured();
    }

    /** Policy may have changed, so what was merely superseded is honoured no longer. */
    public void reconfigured() {
        picker = new OfferPicker(plant, neighbour, extender);
        offering = plant.config().routing().strategy().offering();
        feed.reconfigured();
        // What a route is sent with depends on the relation, and within one AS that changes with no reset.
        if (relation != neighbour.config().relation()) {
            relation = neighbour.config().relation();
            refreshing.addAll(offers.keySet());
        }
        entries.clear();
        superseded.clear();
        supersededBytes = 0;
    }

    public Stream<Supplier<PeerRoute>> advertised() {
        return offers.values().stream().flatMap(List::stream).map(offer -> () -> {
            Proposal proposal = offer.proposal;
            AsPath path = Policy.asPathTo(
                    plant.config(), neighbour.config(), proposal.route().lineage(), proposal.prepends());
            return Views.route(asPeerHolds(offer), path).build();
        });
    }

    public int routes() {
        return count;
    }

    /** Whether the neighbour may signal along a route: one that it is offered, or was a moment ago. */
    public boolean permits(Route asPeerHolds) {
        for (Offer offer : offers.getOrDefault(asPeerHolds.destination(), List.of())) {
            if (asPeerHolds.isBehind(offer.entry, offer.proposal.route().route())) {
                // After a reload the offer stands until the peer takes its withdrawal, but policy holds at once.
                RibRoute route = offer.proposal.route();
                return !route.refused && picker.prepends(route) != Policy.WITHHELD;
            }
        }
        return superseded.getOrDefault(asPeerHolds, 0L) > world.now();
    }

    @Override
    public void routesChanged(Endpoint destination) {
        if (!offers.containsKey(destination) && !rib.all().containsKey(destination)) {
            // It came and went untold. Remembering it would let flapping fill the heap behind a peer that does not
            // read.
            dirty.remove(destination);
            review.remove(destination);
            heldBack.remove(destination);
            return;
        }
        dirty.add(destination);
        wake.run();
    }

    /** Most routes that come and go are far behind the stable ones offered, and a hub has hundreds of neighbours. */
    @Override
    public void routeChanged(RibRoute route) {
        Endpoint destination = route.route().destination();
        if (offering != Strategy.Offering.STABLE
                || pickedTooLong
                || (route.withdrawn
                        ? route.heard == null || route.heard.offeredBy(feed)
                        : picker.mayHave(route)
                                && picker.couldJoin(route, offers.getOrDefault(destination, List.of())))) {
            dirty.add(destination);
            wake.run();
        }
    }

    @Override
    public void stateChanged(Endpoint destination) {
        review.add(destination);
        if (offering == Strategy.Offering.SHORTEST_FREE) {
            reviewSoon();
        }
    }

    private void reviewSoon() {
        reviewDue = true;
        wake.run();
    }

    @Override
    public void settled() {
        dirty.addAll(heldBack);
        heldBack.clear();
        wake.run();
    }

    @Override
    public void occupancyChanged(int channel, boolean exhausted) {
        feed.changedHere(channel);
        picker.contests.changedHere(channel);
        loadChanged(exhausted);
    }

    @Override
    public void convertersChanged() {
        feed.convertersChanged();
        loadChanged(true);
    }

    private void loadChanged(boolean exhausted) {
        reviewAll |= offering == Strategy.Offering.BEST_NOW;
        if (exhausted && offering == Strategy.Offering.SHORTEST_FREE) {
            reviewAll = true;
            reviewSoon();
        }
    }

    @Override
    public void linksChanged() {
        feed.linksChanged();
        picker.contests.linksChanged();
        entries.clear();
        allDirty = true;
        wake.run();
    }

    /** Announces every route again (RFC 2918). */
    public void refresh() {
        refreshing.addAll(offers.keySet());
        linksChanged();
    }

    public void keepaliveDue() {
        feed.keepaliveDue();
        if (reviewAll || !review.isEmpty()) {
            reviewSoon();
        }
    }

    /** Makes dirty the endpoints to which the load has made another route the best. */
    private void review() {
        for (Endpoint destination : reviewAll ? rib.all().keySet() : review) {
            if (!dirty.contains(destination) && picker.contests.overtaken(destination)) {
                dirty.add(destination);
            }
        }
        review.clear();
        reviewAll = false;
        reviewDue = false;
    }

    public Wire.@Nullable PathState nextPathState() {
        return feed.next();
    }

    /** Whether the neighbour has been told all there is. */
    public boolean upToDate() {
        return !allDirty && dirty.isEmpty() && announcements.isEmpty() && withdrawals.isEmpty();
    }

    public @Nullable Update nextUpdate() {
        if (allDirty) {
            allDirty = false;
            dirty.addAll(rib.all().keySet());
        }
        if (reviewDue) {
            review();
        }
        for (int i = 0; i < ENDPOINTS_PER_PULL && announcements.isEmpty() && !dirty.isEmpty(); i++) {
            if (withdrawals.size() >= ENDPOINTS_PER_PULL) {
                return withdraw();
            }
            Endpoint destination = dirty.iterator().next();
            dirty.remove(destination);
            reconsider(destination);
        }
        if (!announcements.isEmpty()) {
            return announce(announcements.remove());
        }
        if (!withdrawals.isEmpty()) {
            return withdraw();
        }
        if (!dirty.isEmpty()) {
            resume.soon();
        }
        return null;
    }

    public void close() {
        resume.cancel();
        offers.values().forEach(list -> list.forEach(Offer::retire));
    }

    private void reconsider(Endpoint destination) {
        List<Offer> before = new ArrayList<>(offers.getOrDefault(destination, List.of()));
        boolean again = refreshing.remove(destination);
        List<Offer> after = new ArrayList<>();
        List<Proposal> fresh = new ArrayList<>();
        for (Proposal proposal : picker.pick(destination, trusted(destination, before))) {
            Offer same = before.stream()
                    .filter(offer -> offer.proposal.sameHops(proposal))
                    .findFirst()
                    .orElse(null);
            if (same != null && !again && unchanged(same, proposal)) {
                before.remove(same);
                same.follow(proposal);
                after.add(same);
            } else {
                fresh.add(proposal);
            }
        }
        for (Proposal proposal : fresh) {
            Crossing entry = entryOf(proposal);
            Route route = asPeerHolds(proposal, entry);
            Wire.RouteAttribute.Builder attribute = proposal.terms().write(route, plant.grid());
            int room = PAYLOAD_BYTES - fixedBytes(proposal, attribute.build());
            if (room < 0) {
                pickedTooLong = true;
                continue;
            }
            // Taking over the id of a route that is going replaces it in one UPDATE.
            Offer replaced = before.isEmpty() ? null : before.remove(0);
            int id = replaced == null ? ids.nextClearBit(1) : replaced.id;
            ids.set(id);
            Offer offer = new Offer(id, proposal, entry, feed, plant.grid().channels());
            announcements.add(new Announcement(offer, attribute, room, replaced == null ? null : retire(replaced)));
            after.add(offer);
            count++;
        }
        before.forEach(offer -> withdrawals.add(nlri(offer, retire(offer)).build()));
        if (after.isEmpty()) {
            offers.remove(destination);
        } else {
            offers.put(destination, after);
        }
    }

    @SuppressWarnings("ReferenceEquality") // a proposal is only kept while nothing that it rests on changes
    private boolean unchanged(Offer offer, Proposal proposal) {
        if (offer.proposal == proposal) {
            return true;
        }
        return offer.proposal.sameTerms(proposal)
                && offer.entry.equals(entryOf(proposal))
                && offer.proposal
                        .route()
                        .route()
                        .crossings()
                        .equals(proposal.route().route().crossings());
    }

    private Crossing entryOf(Proposal proposal) {
        return entries.computeIfAbsent(
                proposal.entry(), bundle -> bundle.inbound(plant.config().asn().value()));
    }

    private Route asPeerHolds(Offer offer) {
        return asPeerHolds(offer.proposal, offer.entry);
    }

    private Route asPeerHolds(Proposal proposal, Crossing entry) {
        return proposal.route().route().behind(neighbour.config().asn().value(), entry);
    }

    /** Leaves out, for now, routes over a hop that has probably failed, unless they are offered already. */
    private List<RibRoute> trusted(Endpoint destination, List<Offer> offered) {
        List<RibRoute> held = rib.all().getOrDefault(destination, List.of());
        if (!rib.suspectsAny()) {
            return held;
        }
        List<RibRoute> routes = new ArrayList<>(held);
        if (routes.removeIf(route -> rib.suspectOn(route.route()) != null
                && offered.stream().noneMatch(offer -> offer.proposal.route() == route))) {
            heldBack.add(destination);
        }
        return routes;
    }

    /** Returns the failure that ended the offer, if one did. */
    private @Nullable Hop retire(Offer offer) {
        offer.retire();
        count--;
        Route held = asPeerHolds(offer);
        Hop failed = failureOf(offer, held);
        RibRoute route = offer.proposal.route();
        if (failed == null && !route.refused && picker.prepends(route) != Policy.WITHHELD) {
            long graceNanos = Math.max(
                    LEAST_GRACE.toNanos(), plant.config().timers().hold().toNanos());
            supersededBytes += superseded.remove(held) == null ? Footprint.of(held) : 0;
            superseded.put(held, world.now() + graceNanos);
            Iterator<Map.Entry<Route, Long>> byAge = superseded.entrySet().iterator();
            for (Map.Entry<Route, Long> eldest = byAge.next();
                    eldest.getValue() <= world.now() || supersededBytes > MAX_SUPERSEDED_BYTES;
                    eldest = byAge.next()) {
                supersededBytes -= Footprint.of(eldest.getKey());
                byAge.remove();
            }
        }
        return failed;
    }

    private @Nullable Hop failureOf(Offer offer, Route held) {
        RibRoute route = offer.proposal.route();
        Bundle entry = offer.proposal.entry();
        Bundle exit = route.bundle();
        if (!entry.working()) {
            return held.hop(1);
        }
        if (exit != null && !exit.working()) {
            return held.hop(3);
        }
        return plant.idlePassage(entry.local(), route.exit()) == null ? held.hop(2) : route.failed;
    }

    /** An upper bound on the UPDATE without path state: the attribute, the AS path, the endpoint and a failed hop. */
    private static int fixedBytes(Proposal proposal, Wire.RouteAttribute attribute) {
        return attribute.getSerializedSize()
                + 4 * (proposal.route().lineage().asPath().asns().size() + proposal.prepends() + 1)
                + 6 * (Name.MAX_BYTES + 4);
    }

    private Update announce(Announcement announcement) {
        Offer offer = announcement.offer;
        Wire.RouteAttribute.Builder attribute = announcement.attribute.setState(feed.first(offer, announcement.room));
        Attributes attributes = Policy.attributes(
                plant.config(),
                neighbour.config(),
                offer.proposal.route().lineage(),
                offer.proposal.prepends(),
                Wire.OpticalAttribute.newBuilder().setRoute(attribute));
        Wire.RouteNlri nlri = nlri(offer, announcement.failed)
                .setEndpoint(Values.write(offer.proposal.route().route().destination()))
                .build();
        return Update.announce(Nlri.ofRoutes(List.of(nlri)), attributes);
    }

    private Update withdraw() {
        List<Wire.RouteNlri> batch = new ArrayList<>();
        int bytes = 0;
        while (!withdrawals.isEmpty() && (bytes += 3 + withdrawals.element().getSerializedSize()) <= PAYLOAD_BYTES) {
            ids.clear(withdrawals.element().getPathId());
            batch.add(withdrawals.remove());
        }
        return Update.withdraw(Nlri.ofRoutes(batch));
    }

    private static Wire.RouteNlri.Builder nlri(Offer offer, @Nullable Hop failed) {
        Wire.RouteNlri.Builder nlri = Wire.RouteNlri.newBuilder().setPathId(offer.id);
        return failed == null ? nlri : nlri.setFailed(Values.write(failed));
    }
}
