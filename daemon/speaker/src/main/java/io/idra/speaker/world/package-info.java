/**
 * The speaker's side of the world around it: the time and its timers, the actions that it asks for, and what it is given
 * at start. Nothing here does I/O; the daemon and the simulator each carry the actions out.
 */
@NullMarked
package io.idra.speaker.world;

import org.jspecify.annotations.NullMarked;
