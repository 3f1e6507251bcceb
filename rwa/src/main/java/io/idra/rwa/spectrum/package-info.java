/**
 * Which spectrum: the grid of channels and its frequencies. In code a channel is an index from 0; users count from 1,
 * and peers name frequencies.
 */
@NullMarked
package io.idra.rwa.spectrum;

import org.jspecify.annotations.NullMarked;
