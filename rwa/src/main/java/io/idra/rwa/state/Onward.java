package io.idra.rwa.state;

import io.idra.rwa.budget.Impairment;

/** What lies beyond the node at which a route leaves this domain's interior. */
public sealed interface Onward {
    /** The node at which the route leaves the domain, or ends. */
    int exit();

    /** The limits of the destination's receiver. */
    Impairment receiver();

    /** The route ends here. */
    record Local(int exit, Impairment receiver) implements Onward {}

    /** The route crosses to a neighbour, which has told us its state from its own border node on. */
    record Remote(int exit, Impairment receiver, Border border, PackedState received) implements Onward {}
}
