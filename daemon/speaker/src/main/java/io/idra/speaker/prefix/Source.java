package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.Peer;
import io.idra.protocol.api.PeerRoute;
import io.idra.protocol.bgp.Attributes;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Filter;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The prefixes that one peer or router has announced. Those that are filtered are kept too, so that a new policy needs
 * no refresh. It outlives its sessions.
 */
public final class Source {
    private final PrefixTable table;
    private final Map<Placement, Placement> shared = new HashMap<>();
    private DomainConfig domain;
    private SessionConfig config;
    /** The present session, or the next. */
    private int session;
    /** What earlier sessions announced is being swept away. */
    private int oldestKept;

    private int held;
    private int heldFromThisSession;
    private int filtered;
    private long sharedBytes;

    public Source(PrefixTable table, DomainConfig domain, SessionConfig config) {
        this.table = table;
        this.domain = domain;
        this.config = config;
    }

    Name name() {
        return config.name();
    }

    public void configure(DomainConfig nextDomain, SessionConfig next) {
        boolean changed = !next.equals(config);
        domain = nextDomain;
        config = next;
        if (changed && held > 0) {
            table.sweep.judgeAgain(this);
        }
    }

    /**
     * Takes an announcement in the optical family.
     *
     * @throws IllegalArgumentException if its attribute is malformed
     */
    public void announceOptical(List<Prefix> prefixes, Attributes attributes, boolean ownNextHop) {
        Announcement announcement = Announcement.optical(attributes);
        List<Name> domains = announcement.domains();
        Values.require(
                !domains.isEmpty()
                        && domains.get(0).equals(name())
                        && domains.get(domains.size() - 1)
                                .equals(announcement.endpoint().domain()),
                "a prefix's domain path does not lead from the sender to the endpoint");
        if (domains.contains(domain.name())) {
            withdraw(prefixes);
        } else {
            announce(prefixes, announcement, ownNextHop);
        }
    }

    /** Takes a router's announcement. */
    public void announceUnicast(List<Prefix> prefixes, Attributes attributes, boolean usableNextHop) {
        announce(prefixes, behindItsNode(attributes), usableNextHop);
    }

    private Announcement behindItsNode(Attributes attributes) {
        return new Announcement(attributes, new Endpoint(domain.name(), ((RouterConfig) config).node()), List.of());
    }

    private void announce(List<Prefix> prefixes, Announcement announcement, boolean goodNextHop) {
        Hearing hearing = new Hearing(announcement, goodNextHop, session);
        for (Prefix prefix : prefixes) {
            table.put(prefix, this, hearing.place(prefix));
        }
    }

    public void withdraw(List<Prefix> prefixes) {
        for (Prefix prefix : prefixes) {
            table.remove(prefix, this);
        }
    }

    /** Stale prefixes do not count: they are on their way out, and were within the limit themselves. */
    public boolean overLimit() {
        return heldFromThisSession > config.policy().limits().prefixes();
    }

    /** Roughly what the distinct attributes of its prefixes take of the heap. */
    public long attributeBytes() {
        return sharedBytes;
    }

    /** What the session announced becomes stale, and what was stale already goes. */
    public void sessionLost() {
        dropStale();
        session++;
        heldFromThisSession = 0;
    }

    public void dropStale() {
        oldestKept = session;
        if (held > heldFromThisSession) {
            table.sweep.start();
        }
    }

    public void describe(Peer.Builder peer) {
        peer.setPrefixesReceived(held).setPrefixesFiltered(filtered);
    }

    /**
     * A page of the prefixes that passed between us.
     *
     * @param exporter of its session, if it has one
     */
    public ListPeerRoutesResponse list(ListPeerRoutesRequest request, @Nullable PrefixExporter exporter)
            throws Refused {
        return switch (request.getView()) {
            case RECEIVED, FILTERED -> received(request);
            case ADVERTISED -> exporter == null ? ListPeerRoutesResponse.getDefaultInstance() : exporter.list(request);
            case UNRECOGNIZED -> throw Paging.unknownView();
        };
    }

    private ListPeerRoutesResponse received(ListPeerRoutesRequest request) throws Refused {
        boolean onlyFiltered = request.getView() == ListPeerRoutesRequest.View.FILTERED;
        boolean none = (onlyFiltered ? filtered : held) == 0;
        return Pages.of(request, none ? slot -> PrefixIndex.NONE : table.index::nextUsed, slot -> {
            Placement placement = table.from(slot, this);
            if (placement == null || (onlyFiltered && placement.refusal == null)) {
                return null;
            }
            Announcement announcement = placement.announcement();
            PeerRoute.Builder row = announcement.describe(
                    table.index.prefix(slot),
                    announcement.domains(),
                    announcement.attributes().asPath());
            return placement.refusal == null
                    ? row.setLocalPreference(placement.preference)
                    : row.setReason(placement.refusal);
        });
    }

    boolean hasDropped(Placement placement) {
        return placement.session < oldestKept;
    }

    /** The announcement behind a placement, before the present policy. */
    Hearing hearAgain(Placement placement) {
        Announcement announcement = placement.announcement();
        return new Hearing(
                config instanceof RouterConfig ? behindItsNode(announcement.attributes()) : announcement,
                placement.goodNextHop,
                placement.session);
    }

    /** @param change 1 for a prefix that takes the placement, and -1 for one that leaves it */
    void count(Placement placement, int change) {
        held += change;
        heldFromThisSession += placement.session == session ? change : 0;
        filtered += placement.refusal != null ? change : 0;
        if (placement.uses == 0) {
            shared.put(placement, placement);
            sharedBytes += placement.footprint();
        }
        placement.uses += change;
        if (placement.uses == 0) {
            shared.remove(placement);
            sharedBytes -= placement.footprint();
        }
    }

    /** Import policy on the prefixes of one announcement. Unless the filter looks at prefixes, it is asked once. */
    final class Hearing {
        private final Announcement announcement;
        private final boolean goodNextHop;
        private final int heardIn;
        private final boolean byPrefix = config.policy().imports().looksAtPrefixes();
        private Policy.@Nullable Verdict verdict;
        private @Nullable Placement placement;

        private Hearing(Announcement announcement, boolean goodNextHop, int heardIn) {
            this.announcement = announcement;
            this.goodNextHop = goodNextHop;
            this.heardIn = heardIn;
        }

        Placement place(Prefix prefix) {
            if (placement != null && !byPrefix) {
                return placement;
            }
            Attributes attributes = announcement.attributes();
            Policy.Verdict now = Policy.admit(
                    domain,
                    config,
                    Lineage.told(attributes),
                    goodNextHop,
                    announcement.domains().size(),
                    () -> new Filter.Subject(
                            prefix,
                            announcement.domains().isEmpty() ? null : announcement.endpoint(),
                            announcement.domains(),
                            attributes.asPath().asns()));
            if (placement == null || !now.equals(verdict)) {
                Placement fresh = new Placement(Source.this, heardIn, announcement, goodNextHop, now);
                placement = shared.getOrDefault(fresh, fresh);
                verdict = now;
            }
            return placement;
        }
    }
}
