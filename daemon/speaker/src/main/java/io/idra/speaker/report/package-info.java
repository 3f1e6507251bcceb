/**
 * The speaker's state as the API's messages. Nothing here changes it.
 */
@NullMarked
package io.idra.speaker.report;

import org.jspecify.annotations.NullMarked;
