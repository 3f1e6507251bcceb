/** A domain's HOCON file: reading it into checked values, with every mistake reported at once, and writing one. */
@NullMarked
package io.idra.server.config;

import org.jspecify.annotations.NullMarked;
