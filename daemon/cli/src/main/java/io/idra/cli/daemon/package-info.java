/** Commands that work from a domain's file: running it, checking it, and copying its store. */
@NullMarked
package io.idra.cli.daemon;

import org.jspecify.annotations.NullMarked;
