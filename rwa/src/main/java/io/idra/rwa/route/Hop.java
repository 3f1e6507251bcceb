package io.idra.rwa.route;

/** A loose hop with no direction: a crossing, or the passage through a domain if both ends are in it. */
public record Hop(Endpoint a, Endpoint b) {
    public Hop {
        if (a.compareTo(b) > 0) {
            Endpoint first = b;
            b = a;
            a = first;
        }
    }
}
