/** Calls to a daemon's API, and the options that say which daemon. */
@NullMarked
package io.idra.cli.client;

import org.jspecify.annotations.NullMarked;
