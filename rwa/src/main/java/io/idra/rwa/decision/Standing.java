package io.idra.rwa.decision;

import io.idra.rwa.route.Route;

/**
 * What BGP knows of a route, apart from its path state.
 *
 * @param external learnt from another AS
 * @param routerId that of the neighbour which sent it, unsigned
 */
public record Standing(Route route, int localPreference, boolean external, long routerId) {}
