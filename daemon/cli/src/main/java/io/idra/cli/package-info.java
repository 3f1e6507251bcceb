/** The {@code idra} command: its entry point, its list of subcommands, and how a failure ends it. */
@NullMarked
package io.idra.cli;

import org.jspecify.annotations.NullMarked;
