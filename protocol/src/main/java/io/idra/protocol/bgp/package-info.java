/** BGP-4 messages as immutable values, with the optical extensions. The {@code codec} package turns them into bytes. */
@NullMarked
package io.idra.protocol.bgp;

import org.jspecify.annotations.NullMarked;
