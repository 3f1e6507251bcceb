package io.idra.rwa.hierarchy;

import io.idra.rwa.route.Endpoint;

/** A two-way link, real or standing for many paths. Its slope is that from {@code a} to {@code b}. */
public record Edge(Endpoint a, Endpoint b, Way way) {
    public Edge reversed() {
        return new Edge(b, a, way.reversed());
    }
}
