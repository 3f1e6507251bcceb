/**
 * Which endpoint each IP network sits behind. Prefixes travel as a path vector of their own, apart from routes, so that
 * path state stays per endpoint however many there are, and a change of route costs them nothing.
 *
 * <p>A prefix is a slot number. The table gives each slot its placements, which all prefixes with the same attributes
 * share, and a session keeps two bits a slot: told, and dirty. Whatever must visit every slot does so in slices.
 */
@NullMarked
package io.idra.speaker.prefix;

import org.jspecify.annotations.NullMarked;
