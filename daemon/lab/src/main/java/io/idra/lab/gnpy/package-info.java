/** Turns a network described for GNPy, the Telecom Infra Project's planning tool, into a domain's file. */
@NullMarked
package io.idra.lab.gnpy;

import org.jspecify.annotations.NullMarked;
