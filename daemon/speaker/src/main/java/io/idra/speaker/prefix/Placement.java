package io.idra.speaker.prefix;

import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where some prefixes are, who says so, and what import policy made of it. Equal ones are shared. */
final class Placement implements Comparable<Placement> {
    static final Comparator<Placement> BEST_FIRST = Comparator.<Placement, Boolean>comparing(p -> p.refusal != null)
            .thenComparingInt(p -> -p.preference)
            .thenComparingLong(p -> p.distance)
            .thenComparing(p -> p.source == null ? "" : p.source.name().key());

    /** Null for what our own file lists. */
    final @Nullable Source source;
    /** The source's session, counted from the first. */
    final int session;

    final boolean goodNextHop;
    final @Nullable String refusal;
    final int preference;
    final Wire.RouteClass routeClass;
    /** The table's entry for each prefix that has no other placement. */
    final Placement[] alone = {this};
    /** How many prefixes have it. */
    int uses;

    private final byte[] packed;
    private final @Nullable Endpoint home;
    private final @Nullable Asn onlyToCustomer;
    private final long distance;
    private final int hash;

    Placement(
            @Nullable Source source,
            int session,
            Announcement announcement,
            boolean goodNextHop,
            Policy.Verdict verdict) {
        this.source = source;
        this.session = session;
        this.goodNextHop = goodNextHop;
        this.refusal = verdict.refusal();
        this.preference = verdict.localPreference();
        this.routeClass = verdict.lineage().routeClass();
        this.onlyToCustomer = verdict.lineage().onlyToCustomer();
        this.packed = announcement.pack();
        this.home = announcement.domains().isEmpty() ? announcement.endpoint() : null;
        this.distance = distance(announcement);
        this.hash = 31 * (31 * Arrays.hashCode(packed) + session) + preference;
    }

    /** One of our own nodes. */
    static Placement at(Endpoint node) {
        Announcement announcement = new Announcement(Attributes.NONE, node, List.of());
        return new Placement(null, 0, announcement, true, new Policy.Verdict(null, Lineage.OWN, Policy.OWN_PREFERENCE));
    }

    /** From the top bits down: a router's LOCAL_PREF, the AS path's length, the domain path's, and ORIGIN. */
    private static long distance(Announcement announcement) {
        Attributes attributes = announcement.attributes();
        long told = announcement.domains().isEmpty()
                ? attributes.localPreference().orElse(Propagation.USUAL_LOCAL_PREF)
                : Propagation.USUAL_LOCAL_PREF;
        return (0xffff_ffffL - told) << 29
                | (long) attributes.asPath().length() << 13
                | (long) announcement.domains().size() << 2
                | attributes.origin().ordinal();
    }

    /** Roughly the bytes of heap that it takes. */
    int footprint() {
        return 160 + packed.length;
    }

    Announcement announcement() {
        return Announcement.unpack(packed, home);
    }

    Endpoint endpoint() {
        return home != null ? home : announcement().endpoint();
    }

    Lineage lineage(Announcement announcement) {
        return new Lineage(announcement.attributes().asPath(), routeClass, onlyToCustomer);
    }

    /** Whether every session would be told the same of both. */
    @SuppressWarnings("ReferenceEquality")
    static boolean lookAlike(@Nullable Placement a, @Nullable Placement b) {
        return a == b
                || (a != null
                        && b != null
                        && a.source == b.source
                        && a.routeClass == b.routeClass
                        && Arrays.equals(a.packed, b.packed)
                        && Objects.equals(a.home, b.home)
                        && Objects.equals(a.onlyToCustomer, b.onlyToCustomer));
    }

    @Override
    public boolean equals(@Nullable Object object) {
        return object instanceof Placement other
                && session == other.session
                && preference == other.preference
                && goodNextHop == other.goodNextHop
                && Objects.equals(refusal, other.refusal)
                && lookAlike(this, other);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Lets a hash map stay quick when a peer chooses attributes that collide. */
    @Override
    public int compareTo(Placement other) {
        return Arrays.compare(packed, other.packed);
    }
}
