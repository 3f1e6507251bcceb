/**
 * The lightpath RIB: the routes that each neighbour has announced with their path state, and those that it is offered.
 *
 * <p>Nothing is queued for a peer. A change marks an endpoint, or a channel of an offer, as dirty; the UPDATE or the row
 * of path state is worked out when the peer can take it, and is sent only if it differs from what the peer has.
 */
@NullMarked
package io.idra.speaker.rib;

import org.jspecify.annotations.NullMarked;
