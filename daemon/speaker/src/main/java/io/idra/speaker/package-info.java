/**
 * The speaker: one domain's routing, as a deterministic state machine with no I/O. The daemon drives it with sockets and
 * a wall clock, and the simulator with an event queue and a virtual one.
 */
@NullMarked
package io.idra.speaker;

import org.jspecify.annotations.NullMarked;
