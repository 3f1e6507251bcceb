/** The log: one line for each event, on standard error. */
@NullMarked
package io.idra.server.log;

import org.jspecify.annotations.NullMarked;
