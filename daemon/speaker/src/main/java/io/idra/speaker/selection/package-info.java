/**
 * The origin's decision: what a request asks for, and the routes that we hold ranked for it from their path state.
 */
@NullMarked
package io.idra.speaker.selection;

import org.jspecify.annotations.NullMarked;
