/**
 * The physics of a link: from its fibres and amplifiers to the noise, dispersion and delay that it adds to each channel.
 */
@NullMarked
package io.idra.rwa.fibre;

import org.jspecify.annotations.NullMarked;
