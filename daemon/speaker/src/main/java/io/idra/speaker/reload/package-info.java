/**
 * Applying a changed configuration to a running speaker: what differs, whether it can be done, and doing all of it.
 */
@NullMarked
package io.idra.speaker.reload;

import org.jspecify.annotations.NullMarked;
