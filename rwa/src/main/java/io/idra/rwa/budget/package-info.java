/**
 * Signal quality as quantities that add up along a path, and the limits that receivers put on them. All are fixed-point
 * integers, so that a sum is the same however a path is cut into domains.
 */
@NullMarked
package io.idra.rwa.budget;

import org.jspecify.annotations.NullMarked;
