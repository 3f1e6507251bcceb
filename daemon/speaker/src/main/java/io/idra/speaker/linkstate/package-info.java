/**
 * The strategies that flood abstracts: what each says of this domain, when it says it, and the routes that it computes.
 */
@NullMarked
package io.idra.speaker.linkstate;

import org.jspecify.annotations.NullMarked;
