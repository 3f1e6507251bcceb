package io.idra.rwa.assignment;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Where a transparent segment can start: the source, or a pool with a converter free.
 *
 * @param at null for the source, which other domains are not told
 * @param addNoise what a signal that starts here picks up
 */
public record Site(@Nullable Endpoint at, Impairment receiver, int converters, int addNoise) {}
