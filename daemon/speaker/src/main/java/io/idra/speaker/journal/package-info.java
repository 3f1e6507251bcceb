/**
 * The speaker's writes to its store, gathered into commits.
 */
@NullMarked
package io.idra.speaker.journal;

import org.jspecify.annotations.NullMarked;
