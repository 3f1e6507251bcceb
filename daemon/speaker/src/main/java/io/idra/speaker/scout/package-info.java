/**
 * Turning a loose route into an exact one. A scout goes ahead of the probe: each domain works out what is loose in
 * front of it, checks the channel against its true state, and takes a bypass or cranks back if it is gone. It reserves
 * nothing and carries all its state, so losing one costs only time.
 */
@NullMarked
package io.idra.speaker.scout;

import org.jspecify.annotations.NullMarked;
