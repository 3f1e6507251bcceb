/**
 * The IP layer: circuits that share lightpaths. The origin of a lightpath alone books its capacity. A circuit has a
 * {@link io.idra.speaker.circuit.Stage} in each domain where it starts, changes lightpaths or ends, and each stage finds
 * its own way on. Two stages in a row keep telling each other what they have, so no signal needs to be reliable.
 *
 * <p>{@code Circuits} keeps the stages that start here and {@code Guests} those of other domains. A stage runs a
 * {@code Search} through the {@code Ways} on, and books one as a {@code Ride} on {@code Trunks}, our lightpaths with
 * capacity. {@code Headroom} tells neighbours what room is left.
 */
@NullMarked
package io.idra.speaker.circuit;

import org.jspecify.annotations.NullMarked;
