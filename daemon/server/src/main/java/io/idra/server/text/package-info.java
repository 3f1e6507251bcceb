/** Users' files as text: decoding them however they were saved, and saying what is wrong with them. */
@NullMarked
package io.idra.server.text;

import org.jspecify.annotations.NullMarked;
