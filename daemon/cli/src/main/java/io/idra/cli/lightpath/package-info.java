/** Commands that set up, show and release lightpaths. */
@NullMarked
package io.idra.cli.lightpath;

import org.jspecify.annotations.NullMarked;
