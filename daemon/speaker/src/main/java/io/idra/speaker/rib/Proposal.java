package io.idra.speaker.rib;

import io.idra.speaker.plant.Bundle;

/**
 * A route that could be offered to a neighbour.
 *
 * @param entry the links by which the neighbour would come in
 * @param terms from our border node on
 * @param prepends how many more times than once our AS goes on its path
 */
record Proposal(Bundle entry, RibRoute route, Terms terms, int prepends) {
    boolean sameTerms(Proposal other) {
        return terms.equals(other.terms)
                && prepends == other.prepends
                && route.lineage().equals(other.route.lineage());
    }

    boolean sameHops(Proposal other) {
        return entry == other.entry && (route == other.route || route.route().equals(other.route.route()));
    }
}
