/** Runs one speaker on one event loop: gives it the time and its inputs, and carries out its actions. */
@NullMarked
package io.idra.server.host;

import org.jspecify.annotations.NullMarked;
