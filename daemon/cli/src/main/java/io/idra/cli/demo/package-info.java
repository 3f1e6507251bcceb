/** The demo: a whole lab and the life of one lightpath, checked at every step. */
@NullMarked
package io.idra.cli.demo;

import org.jspecify.annotations.NullMarked;
