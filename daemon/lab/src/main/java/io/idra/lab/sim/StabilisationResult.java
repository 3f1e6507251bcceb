package io.idra.lab.sim;

import io.idra.rwa.hierarchy.Aggregation;
import java.util.List;
import java.util.Locale;

/**
 * What it takes an empty network's databases to come to rest.
 *
 * @param flat with no areas, so that every abstract is flooded to every domain
 * @param runs in order, by which two results pair up
 */
public record StabilisationResult(Event event, boolean flat, Aggregation aggregation, List<Cost> runs) {
    public enum Event {
        /** Every domain starts at once. */
        START,
        /** One domain starts, when the others are at rest. */
        JOIN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param millis until the last UPDATE arrives
     * @param bytes of the UPDATEs
     */
    public record Cost(double millis, long updates, long bytes) {}
}
