package io.idra.lab.sim;

import java.util.Locale;

/** What routing has to recover from. */
public enum Incident {
    /** An inter-domain link, reported at both its ends. */
    LINK_DOWN,
    LINK_UP,
    /** A border node that is no destination. */
    NODE_DOWN,
    /** No route to it is left, which is when a path-vector protocol explores the most paths. */
    DESTINATION_DOWN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
