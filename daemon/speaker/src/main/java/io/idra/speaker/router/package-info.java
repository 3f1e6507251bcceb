/**
 * Sessions with the domain's own IP routers, in plain BGP: IPv4 and IPv6 unicast, and nothing optical. What a router
 * announces sits behind its node, and from there on is a prefix like any other.
 */
@NullMarked
package io.idra.speaker.router;

import org.jspecify.annotations.NullMarked;
