package io.idra.speaker.rib;

import io.idra.speaker.plant.Bundle;

/**
 * A route that could be offered to a neighbour.
 *
 * @param entry the links by which the neighbour would come in
 * @param terms from our border node on
 */
record Proposal(Bundle entry, RibRoute route, Terms terms) {
    boolean sameHops(Proposal other) {
        return entry == other.entry && route.route().equals(other.route.route());
    }
}
