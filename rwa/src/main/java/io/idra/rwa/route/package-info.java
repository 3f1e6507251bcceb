/**
 * What a route is: names, endpoints and the loose hops that lead to them. Nothing here reveals a domain's interior.
 */
@NullMarked
package io.idra.rwa.route;

import org.jspecify.annotations.NullMarked;
