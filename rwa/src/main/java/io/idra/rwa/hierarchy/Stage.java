package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * The passage through one region, and the crossing that leaves it.
 *
 * @param door null in a course's last stage
 */
public record Stage(Region region, Endpoint entry, Way passage, Endpoint exit, Region.@Nullable Door door) {
    long delayMicros() {
        return (long) passage.figures().delayMicros()
                + (door == null ? 0 : door.way().figures().delayMicros());
    }

    /** Whether its figures are a guess, since the region hides where it ends. */
    public boolean guessed() {
        return !region.inside().locates(exit);
    }

    /** The slope after it, given that before; null in a valley. */
    @Nullable
    Slope after(Slope before) {
        Slope through = before.then(passage.slope());
        return through == null || door == null
                ? through
                : through.then(door.way().slope());
    }

    boolean leavesLike(Stage other) {
        return exit.equals(other.exit)
                && (door == null
                        ? other.door == null
                        : other.door != null && door.entry().equals(other.door.entry()));
    }
}
