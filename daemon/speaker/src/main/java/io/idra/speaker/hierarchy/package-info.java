/**
 * The hierarchical strategies, first-fit and alg3h. Each domain floods its abstract in its innermost area, and each
 * area's leader floods the area's in the area around it. A speaker pieces those that it holds into a view, which is
 * detailed nearby and coarse far away, and routes over that.
 */
@NullMarked
package io.idra.speaker.hierarchy;

import org.jspecify.annotations.NullMarked;
