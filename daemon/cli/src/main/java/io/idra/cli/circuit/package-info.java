/** Commands that set up, show and release circuits. */
@NullMarked
package io.idra.cli.circuit;

import org.jspecify.annotations.NullMarked;
