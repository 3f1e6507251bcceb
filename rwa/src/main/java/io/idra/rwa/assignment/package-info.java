/**
 * Wavelength assignment at a lightpath's destination: from what a probe gathered, which channel each transparent
 * segment takes and where converters join them.
 */
@NullMarked
package io.idra.rwa.assignment;

import org.jspecify.annotations.NullMarked;
