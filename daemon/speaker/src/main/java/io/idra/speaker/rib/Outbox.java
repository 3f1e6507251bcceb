package io.idra.speaker.rib;

import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.UpdateSize;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Turns the offers that have been made or ended for one neighbour into UPDATEs, and hands out their path ids. */
final class Outbox {
    /** What an UPDATE has room for, less its header and its fixed attributes. */
    private static final int PAYLOAD_BYTES = 4096 - 160;

    private static final int WITHDRAWALS_GATHERED = 256;

    /** @param room for path state, in bytes */
    record Draft(Wire.RouteAttribute.Builder attribute, int room) {}

    private record Announcement(
            Offer offer, Draft draft, @Nullable Hop failed) {}

    private final Plant plant;
    private final Neighbour neighbour;
    private final StateFeed feed;
    private final Queue<Announcement> announcements = new ArrayDeque<>();
    private final Queue<Wire.RouteNlri> withdrawals = new ArrayDeque<>();
    private final BitSet ids = new BitSet();

    Outbox(Plant plant, Neighbour neighbour, StateFeed feed) {
        this.plant = plant;
        this.neighbour = neighbour;
        this.feed = feed;
    }

    /** Null if the route fits in no UPDATE. */
    @Nullable
    Draft draft(Proposal proposal, Route asPeerHolds) {
        Wire.RouteAttribute.Builder attribute = proposal.terms().write(asPeerHolds, plant.grid());
        int room = PAYLOAD_BYTES - fixedBytes(proposal, attribute.build());
        return room < 0 ? null : new Draft(attribute, room);
    }

    /** An upper bound on the UPDATE without path state: the attribute, the AS path, the endpoint and a failed hop. */
    private static int fixedBytes(Proposal proposal, Wire.RouteAttribute attribute) {
        return attribute.getSerializedSize()
                + 4 * (proposal.route().lineage().asPath().asns().size() + proposal.prepends() + 1)
                + 6 * (Name.MAX_BYTES + 4);
    }

    /** It is taken until its withdrawal has been sent. */
    int newId() {
        int id = ids.nextClearBit(1);
        ids.set(id);
        return id;
    }

    /** @param failed the failure that ended the offer whose id this one takes over, if one did */
    void announce(Offer offer, Draft draft, @Nullable Hop failed) {
        announcements.add(new Announcement(offer, draft, failed));
    }

    void withdraw(Offer offer, @Nullable Hop failed) {
        withdrawals.add(nlri(offer, failed).build());
    }

    boolean isEmpty() {
        return announcements.isEmpty() && withdrawals.isEmpty();
    }

    /** Whether there is an UPDATE's worth. An announcement goes alone, while withdrawals gather. */
    boolean isFull() {
        return !announcements.isEmpty() || withdrawals.size() >= WITHDRAWALS_GATHERED;
    }

    @Nullable
    Update next() {
        if (!announcements.isEmpty()) {
            return write(announcements.remove());
        }
        return withdrawals.isEmpty() ? null : writeWithdrawals();
    }

    private Update write(Announcement announcement) {
        Offer offer = announcement.offer;
        Draft draft = announcement.draft;
        Wire.RouteAttribute.Builder attribute = draft.attribute.setState(feed.first(offer, draft.room));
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

    private Update writeWithdrawals() {
        List<Wire.RouteNlri> batch = new ArrayList<>();
        int bytes = 0;
        while (!withdrawals.isEmpty() && (bytes += UpdateSize.ofRoute(withdrawals.element())) <= PAYLOAD_BYTES) {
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
