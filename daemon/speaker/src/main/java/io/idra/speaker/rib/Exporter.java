package io.idra.speaker.rib;

import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Route;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.Relation;
import io.idra.speaker.plant.Bundle;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one neighbour has been offered in one session. It follows the RIB and the plant, and has the {@link OfferPicker}
 * choose again where they change. The {@link Outbox} writes the UPDATEs, and the {@link StateFeed} the path state.
 */
public final class Exporter implements Rib.Listener, Plant.Listener {
    private static final int ENDPOINTS_PER_PULL = 256;

    private final Plant plant;
    private final Rib rib;
    private final World world;
    private final Neighbour neighbour;
    private final Runnable wake;
    private final Timer resume;
    private final Extender extender;
    private final StateFeed feed;
    private final Outbox outbox;

    private final Map<Endpoint, List<Offer>> offers = new LinkedHashMap<>();
    private final Set<Endpoint> dirty = new LinkedHashSet<>();
    private final Set<Endpoint> heldBack = new LinkedHashSet<>();
    private final Set<Endpoint> review = new LinkedHashSet<>();
    private final Superseded superseded = new Superseded();
    private final Map<Bundle, Crossing> entries = new HashMap<>();
    private final Set<Endpoint> refreshing = new HashSet<>();
    private boolean allDirty = true;
    private boolean reviewAll;
    private boolean reviewDue;

    /** A route was picked that fits in no UPDATE, so the offers may not be the whole pick. */
    private boolean pickedTooLong;

    private int count;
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
        this.outbox = new Outbox(plant, neighbour, feed);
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
                return allowed(offer.proposal.route());
            }
        }
        return superseded.contains(asPeerHolds, world.now());
    }

    private boolean allowed(RibRoute route) {
        return !route.refused && picker.prepends(route) != Policy.WITHHELD;
    }

    @Override
    public void routesChanged(Endpoint destination) {
        if (!offers.containsKey(destination) && !rib.all().containsKey(destination)) {
            // It came and went untold. Remembering it would let flapping fill the heap behind a slow peer.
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
        return !allDirty && dirty.isEmpty() && outbox.isEmpty();
    }

    public @Nullable Update nextUpdate() {
        if (allDirty) {
            allDirty = false;
            dirty.addAll(rib.all().keySet());
        }
        if (reviewDue) {
            review();
        }
        for (int i = 0; i < ENDPOINTS_PER_PULL && !outbox.isFull() && !dirty.isEmpty(); i++) {
            Endpoint destination = dirty.iterator().next();
            dirty.remove(destination);
            reconsider(destination);
        }
        if (outbox.isEmpty() && !dirty.isEmpty()) {
            resume.soon();
        }
        return outbox.next();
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
            Outbox.Draft draft = outbox.draft(proposal, asPeerHolds(proposal, entry));
            if (draft == null) {
                pickedTooLong = true;
                continue;
            }
            // Taking over the id of a route that is going replaces it in one UPDATE.
            Offer replaced = before.isEmpty() ? null : before.remove(0);
            int id = replaced == null ? outbox.newId() : replaced.id;
            Offer offer = new Offer(id, proposal, entry, feed, plant.grid().channels());
            outbox.announce(offer, draft, replaced == null ? null : retire(replaced));
            after.add(offer);
            count++;
        }
        before.forEach(offer -> outbox.withdraw(offer, retire(offer)));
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
        if (failed == null && allowed(offer.proposal.route())) {
            superseded.add(held, world.now(), plant.config().timers().hold());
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
}
