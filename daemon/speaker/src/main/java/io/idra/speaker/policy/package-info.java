/**
 * Valley-free policy: whose routes are preferred, and whom they are passed on to.
 */
@NullMarked
package io.idra.speaker.policy;

import org.jspecify.annotations.NullMarked;
