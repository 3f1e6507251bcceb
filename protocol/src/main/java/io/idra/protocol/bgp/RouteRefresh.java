package io.idra.protocol.bgp;

import org.jspecify.annotations.Nullable;

/**
 * A ROUTE-REFRESH message (RFC 2918).
 *
 * @param subtype zero for a request; RFC 7313 gives other values a meaning
 */
public record RouteRefresh(int afi, int subtype, int safi) implements Message {
    public static RouteRefresh of(Family family) {
        return new RouteRefresh(family.afi(), 0, family.safi());
    }

    /** The family whose routes are asked for; null if it is unknown or this is no request. */
    public @Nullable Family requested() {
        return subtype == 0 ? Family.of(afi, safi) : null;
    }
}
