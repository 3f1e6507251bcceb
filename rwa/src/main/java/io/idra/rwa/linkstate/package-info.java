/**
 * Routes over flooded costs: what is known of each domain, and the cheapest valley-free ways through them.
 */
@NullMarked
package io.idra.rwa.linkstate;

import org.jspecify.annotations.NullMarked;
