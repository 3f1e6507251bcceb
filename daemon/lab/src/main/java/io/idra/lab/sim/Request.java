package io.idra.lab.sim;

import io.idra.rwa.route.Endpoint;

/**
 * One request for a lightpath.
 *
 * @param atNanos since the traffic began
 */
record Request(long number, long atNanos, long holdingNanos, Endpoint from, Endpoint to) {}
