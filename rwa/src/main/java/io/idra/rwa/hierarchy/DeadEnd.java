package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;

/** A crossing or a passage that has no way from one node to the other within a slope, whatever is advertised. */
public record DeadEnd(Endpoint from, Endpoint to, Slope within) {
    /** One with no way at all. */
    public DeadEnd(Endpoint from, Endpoint to) {
        this(from, to, Slope.PEAK);
    }
}
