/** The commands that turn other tools' files into a domain's file. */
@NullMarked
package io.idra.cli.gnpy;

import org.jspecify.annotations.NullMarked;
