/** Applying a changed file to a daemon that is running. */
@NullMarked
package io.idra.server.reload;

import org.jspecify.annotations.NullMarked;
