/**
 * Lightpaths as their origin keeps them: the request, the search for routes with crankback, protection and restoration,
 * expiry and deletion. A lightpath outlives the legs that carry it.
 */
@NullMarked
package io.idra.speaker.lightpath;

import org.jspecify.annotations.NullMarked;
