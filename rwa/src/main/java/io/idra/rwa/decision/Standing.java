package io.idra.rwa.decision;

import io.idra.rwa.route.Route;

/**
 * What BGP knows of a route, apart from its path state.
 *
 * @param external learnt from another AS
 * @param routerId that of the neighbour which sent it, unsigned
 * @param prepends how many AS numbers were repeated on its path; each makes it rank as if it were a domain longer
 */
public record Standing(Route route, int localPreference, boolean external, long routerId, int prepends) {
    public Standing(Route route, int localPreference, boolean external, long routerId) {
        this(route, localPreference, external, routerId, 0);
    }

    int rankedHops() {
        return route.hops() + 2 * prepends;
    }
}
