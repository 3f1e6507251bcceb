package io.idra.speaker.scout;

import io.idra.protocol.api.Candidate;
import java.util.function.Supplier;

/**
 * A loose route that an origin could send a scout along.
 *
 * @param channel the one to signal; -1 for the set of live channels
 * @param full it looks so, and has no channel
 * @param account what {@code path --explain} shows of it, with the reason why it comes after the best
 */
public record Lead(Supplier<Directions> directions, int channel, boolean full, Supplier<Candidate> account) {}
