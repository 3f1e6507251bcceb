/** The commands that write and run labs. */
@NullMarked
package io.idra.cli.lab;

import org.jspecify.annotations.NullMarked;
