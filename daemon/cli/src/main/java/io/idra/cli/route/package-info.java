/** Commands that show the RIB and compute paths, and the constraints that a request can carry. */
@NullMarked
package io.idra.cli.route;

import org.jspecify.annotations.NullMarked;
