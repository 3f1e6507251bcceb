/**
 * Paths as a PCE wants them: link by link in this domain, under inclusions, exclusions and bounds, alone or in diverse
 * sets. The selector ranks the routes, and this package lays each out at home. It reserves nothing.
 */
@NullMarked
package io.idra.speaker.planning;

import org.jspecify.annotations.NullMarked;
