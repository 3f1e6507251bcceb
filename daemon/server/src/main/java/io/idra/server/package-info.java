/** A running daemon: one speaker joined to its store, driver, peers and API. */
@NullMarked
package io.idra.server;

import org.jspecify.annotations.NullMarked;
