/** Secrets, certificates and who is trusted, as values that can be compared and are safe to print. */
@NullMarked
package io.idra.server.security;

import org.jspecify.annotations.NullMarked;
