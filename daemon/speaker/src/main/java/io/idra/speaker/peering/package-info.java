/**
 * Joins a neighbour's session to the RIB, the prefixes and signalling, and keeps its routes through a graceful restart.
 */
@NullMarked
package io.idra.speaker.peering;

import org.jspecify.annotations.NullMarked;
