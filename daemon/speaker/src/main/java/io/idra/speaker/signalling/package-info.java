/**
 * Setting lightpaths up and taking them down, as one domain sees it.
 *
 * <p>A {@link io.idra.speaker.signalling.Leg} is one try at one route. A probe goes forward and reserves nothing; a hold
 * comes back and books a channel in each domain; a set-up goes forward and has it recorded and programmed; a
 * confirmation comes back. Each phase has its class, and every way of ending goes through one.
 *
 * <p>Three orders keep the invariants through a crash. A leg is durable before its nodes are programmed or anyone is
 * told that it is lit. Its channels are freed only after its nodes are disconnected and its release is durable. And its
 * record is deleted only after both neighbours have acknowledged the release.
 */
@NullMarked
package io.idra.speaker.signalling;

import org.jspecify.annotations.NullMarked;
