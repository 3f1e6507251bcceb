/**
 * Path state: for each channel of a route, its ENAW, its load and what is left of its budgets; and how a domain extends
 * the state that it received by its own links, nodes and converters.
 */
@NullMarked
package io.idra.rwa.state;

import org.jspecify.annotations.NullMarked;
