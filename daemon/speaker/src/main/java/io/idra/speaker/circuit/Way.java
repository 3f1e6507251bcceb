package io.idra.speaker.circuit;

import io.idra.rwa.route.Endpoint;
import java.util.Comparator;
import java.util.List;

/**
 * One way for a circuit to get through this domain: on lightpaths that exist, or on a new one.
 *
 * @param trunks in order; none for a new lightpath
 * @param end where it comes off the last lightpath
 * @param darkHops how many loose hops would have to be lit, here and further on, as far as path state tells
 */
record Way(List<Trunk> trunks, Endpoint end, int darkHops, boolean completes) {
    /** The least to light, then the fewest changes of lightpath, then the fullest so that others may empty. */
    static final Comparator<Way> BEST_FIRST = Comparator.comparingInt(Way::darkHops)
            .thenComparingInt(way -> Math.max(1, way.trunks.size()) + (way.completes ? 0 : 1))
            .thenComparing(way -> way.trunks.isEmpty() || !way.trunks.stream().allMatch(Trunk::lit))
            .thenComparingInt(
                    way -> way.trunks.stream().mapToInt(Trunk::freeMbps).min().orElse(0));
}
