/** Programs the domain's nodes. Each call runs once; the speaker decides when to try again. */
@NullMarked
package io.idra.server.driver;

import org.jspecify.annotations.NullMarked;
