/**
 * Which endpoint each IP network sits behind. Prefixes travel as a path vector of their own, apart from routes, so that
 * path state stays per endpoint however many there are, and a change of route costs them nothing.
 */
@NullMarked
package io.idra.speaker.prefix;

import org.jspecify.annotations.NullMarked;
