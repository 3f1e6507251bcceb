package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.Filter;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.session.Session;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Which prefixes one peer or router has been told of in one session, and the UPDATEs that keep it so. However often a
 * prefix changes while the socket is full, it costs one bit.
 */
public final class PrefixExporter {
    /** Dirty slots that are grouped by their attributes in one go. */
    private static final int SLOTS_PER_SLICE = 2048;

    private final Plant plant;
    private final PrefixTable table;
    private final Source own;
    private final Audience audience;
    private final Session session;
    private final Dialect dialect;
    private final Timer resume;
    private final Revisit revisit;
    private final BitSet told = new BitSet();
    private final BitSet dirty = new BitSet();
    /** At most one slice. */
    private final Queue<Update> ready = new ArrayDeque<>(0);

    private List<Object> terms;
    /** It goes round, so that prefixes that keep changing cannot hold up the others. */
    private int cursor;

    private boolean lapped;

    /** @param own what the audience itself announces, which is not sent back */
    public PrefixExporter(Plant plant, PrefixTable table, World world, Source own, Audience audience, Session session) {
        this.plant = plant;
        this.table = table;
        this.own = own;
        this.audience = audience;
        this.session = session;
        this.dialect = session.dialect();
        this.resume = world.timer(session::wake);
        this.revisit = new Revisit(table, world, this::changed);
        this.terms = audience.terms();
        table.exporters.add(this);
        refresh();
    }

    public void refresh() {
        refresh(false);
        refresh(true);
    }

    /** Sends the prefixes of one IP version again. */
    public void refresh(boolean ipv6) {
        BitSet slots = table.index.slots(ipv6);
        if (!audience.listens()) {
            slots.and(told);
        }
        dirty.or(slots);
        if (!slots.isEmpty()) {
            resume.soon();
        }
    }

    /** What the audience is told of the prefixes behind this endpoint has changed. */
    public void revisit(Endpoint endpoint) {
        revisit.add(endpoint);
    }

    public void reconfigured() {
        List<Object> now = audience.terms();
        if (!now.equals(terms)) {
            terms = now;
            refresh();
        }
    }

    /** Whether the whole table has gone out once. */
    public boolean firstRoundSent() {
        return lapped && ready.isEmpty();
    }

    public int advertised() {
        return told.cardinality();
    }

    public void close() {
        resume.cancel();
        revisit.cancel();
        table.exporters.remove(this);
        if (!told.isEmpty()) {
            table.sweep.start();
        }
    }

    boolean hasTold(int slot) {
        return told.get(slot);
    }

    void changed(int slot) {
        if (!dirty.get(slot) && (told.get(slot) || candidate(slot) != null)) {
            dirty.set(slot);
            session.wake();
        }
    }

    private @Nullable Placement candidate(int slot) {
        Placement best = audience.listens() ? table.bestFor(slot, audience.config()) : null;
        return best == null || best.source == own ? null : best;
    }

    public @Nullable Update nextUpdate() {
        if (ready.isEmpty()) {
            fill();
        }
        if (ready.isEmpty() && !dirty.isEmpty()) {
            resume.soon();
        }
        return ready.poll();
    }

    private void fill() {
        IdentityHashMap<Placement, Offer> offers = new IdentityHashMap<>();
        Map<Boolean, Batch> withdrawals = new HashMap<>();
        List<Batch> batches = new ArrayList<>();
        Offer offer = null;
        int slot = dirty.nextSetBit(cursor);
        if (slot < 0) {
            lapped = true;
            slot = dirty.nextSetBit(0);
        }
        for (int seen = 0; slot >= 0 && seen < SLOTS_PER_SLICE; seen++, slot = dirty.nextSetBit(cursor)) {
            dirty.clear(slot);
            cursor = slot + 1;
            Prefix prefix = table.index.prefix(slot);
            Placement placement = candidate(slot);
            if (placement != null && (offer == null || !offer.isOf(placement))) {
                offer = offers.computeIfAbsent(placement, Offer::new);
            }
            Batch batch = placement == null || offer == null ? null : offer.batchFor(prefix);
            if (batch != null) {
                told.set(slot);
            } else if (told.get(slot)) {
                batch = withdrawals.computeIfAbsent(
                        prefix.ipv6(), version -> new Batch(audience, dialect, null, prefix));
                told.clear(slot);
                table.freeIfUnused(slot);
            }
            if (batch != null && batch.add(prefix)) {
                batches.add(batch);
            }
        }
        lapped |= slot < 0;
        batches.forEach(batch -> batch.cutInto(ready));
    }

    /** A page of what it has been sent. */
    ListPeerRoutesResponse list(ListPeerRoutesRequest request) throws Refused {
        return Pages.of(request, told::nextSetBit, slot -> {
            Placement placement = candidate(slot);
            return placement == null ? null : new Offer(placement).describe(table.index.prefix(slot));
        });
    }

    /** One placement as this audience is told it. The filter can give each of its prefixes a path of another length. */
    private final class Offer {
        private final Placement placement;
        private final Announcement announcement;
        private final Lineage lineage;
        private final boolean allowed;
        private final boolean byPrefix = audience.config().policy().exports().looksAtPrefixes();
        /** By prepends and IP version. */
        private final Map<Integer, Optional<Batch>> batches = new HashMap<>(2);

        private @Nullable Prefix judged;
        private @Nullable Batch chosen;

        Offer(Placement placement) {
            this.placement = placement;
            this.announcement = placement.announcement();
            this.lineage = placement.lineage(announcement);
            this.allowed = Propagation.allows(announcement.attributes(), dialect.internal());
        }

        @SuppressWarnings("ReferenceEquality") // equal ones are shared
        boolean isOf(Placement other) {
            return placement == other;
        }

        /** Null if the prefix is withheld. */
        @Nullable
        Batch batchFor(Prefix prefix) {
            if (judged == null || byPrefix || judged.ipv6() != prefix.ipv6()) {
                judged = prefix;
                chosen = choose(prefix);
            }
            return chosen != null && chosen.takes(prefix) ? chosen : null;
        }

        private @Nullable Batch choose(Prefix prefix) {
            int prepends =
                    allowed ? Policy.prepends(audience.config(), lineage, () -> subject(prefix)) : Policy.WITHHELD;
            if (prepends == Policy.WITHHELD) {
                return null;
            }
            return batches.computeIfAbsent(
                            2 * prepends + (prefix.ipv6() ? 1 : 0),
                            key -> Optional.ofNullable(
                                            audience.attributes(announcement, lineage, prepends, prefix.ipv6()))
                                    .map(attributes -> new Batch(audience, dialect, attributes, prefix)))
                    .orElse(null);
        }

        private Filter.Subject subject(Prefix prefix) {
            AsPath path = Policy.asPathTo(plant.config(), audience.config(), lineage, 0);
            return new Filter.Subject(prefix, announcement.endpoint(), domainsFromUs(), path.asns());
        }

        private List<Name> domainsFromUs() {
            List<Name> domains = new ArrayList<>(announcement.domains());
            domains.add(0, plant.domain());
            return domains;
        }

        PeerRoute.@Nullable Builder describe(Prefix prefix) {
            Batch batch = batchFor(prefix);
            return batch == null ? null : announcement.describe(prefix, domainsFromUs(), batch.asPath());
        }
    }
}
