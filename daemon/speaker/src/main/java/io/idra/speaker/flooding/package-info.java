/**
 * Floods abstracts, whatever they say: versions, differences, ageing and limits. Each session mirrors what either end
 * has told the other, so a difference always has its base, and a slow peer is sent only the newest version.
 */
@NullMarked
package io.idra.speaker.flooding;

import org.jspecify.annotations.NullMarked;
