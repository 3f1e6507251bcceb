/**
 * The inside of one domain: the widest and the cleanest way between two nodes on each channel, and the choice of a path
 * at set-up. Nodes and links are indices.
 */
@NullMarked
package io.idra.rwa.interior;

import org.jspecify.annotations.NullMarked;
