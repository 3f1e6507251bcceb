/**
 * The decision processes: how each strategy ranks routes and channels, and which routes it offers to peers.
 */
@NullMarked
package io.idra.rwa.decision;

import org.jspecify.annotations.NullMarked;
