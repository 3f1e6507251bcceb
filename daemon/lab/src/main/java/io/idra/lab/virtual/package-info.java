/**
 * Real speakers in virtual time: an event queue, connections that carry their encoded bytes, and a disk and a switch
 * fabric for each. The simulator, the fault simulation and the routing tests all run on it. It is deterministic.
 */
@NullMarked
package io.idra.lab.virtual;

import org.jspecify.annotations.NullMarked;
