/**
 * Translation between the values that the speaker computes with and their protobuf forms. Whatever is read is checked:
 * a bad name or number is an {@link java.lang.IllegalArgumentException}.
 */
@NullMarked
package io.idra.speaker.wire;

import org.jspecify.annotations.NullMarked;
