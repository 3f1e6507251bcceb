/** What reaches the user: tables, text that is safe to print, and failures with their exit status. */
@NullMarked
package io.idra.cli.terminal;

import org.jspecify.annotations.NullMarked;
