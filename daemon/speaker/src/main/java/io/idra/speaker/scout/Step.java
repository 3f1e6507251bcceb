package io.idra.speaker.scout;

import io.idra.rwa.route.Endpoint;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The passage through a domain or an area, and the crossing that leaves it.
 *
 * @param entry the crossing's far end; null in the last step, whose exit is the destination
 * @param depth how deep the area passed through is nested
 * @param mustClimb what follows the exit goes to a provider or a peer
 */
public record Step(Endpoint exit, @Nullable Endpoint entry, int depth, boolean mustClimb) {
    /** All the way to a destination, wholly loose. */
    public static Step to(Endpoint destination) {
        return new Step(destination, null, 0, false);
    }

    /** Out of a domain by one of its crossings. */
    public static Step across(Endpoint exit, Endpoint entry) {
        return new Step(exit, entry, 0, false);
    }

    boolean leavesLike(Step other) {
        return exit.equals(other.exit) && Objects.equals(entry, other.entry);
    }
}
