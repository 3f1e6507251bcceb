package io.idra.protocol.bgp;

import org.jspecify.annotations.Nullable;

/**
 * A ROUTE-REFRESH message (RFC 2918).
 *
 * @param subtype reserved, and ignored: only RFC 7313, which we do not offer, gives it a meaning
 */
public record RouteRefresh(int afi, int subtype, int safi) implements Message {
    public static RouteRefresh of(Family family) {
        return new RouteRefresh(family.afi(), 0, family.safi());
    }

    /** The family whose routes are asked for; null if it is unknown. */
    public @Nullable Family requested() {
        return Family.of(afi, safi);
    }
}
