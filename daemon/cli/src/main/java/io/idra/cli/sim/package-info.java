/** {@code idra sim}: its options, its progress and its output. */
@NullMarked
package io.idra.cli.sim;

import org.jspecify.annotations.NullMarked;
