/** A daemon's figures in Prometheus's format. */
@NullMarked
package io.idra.server.metrics;

import org.jspecify.annotations.NullMarked;
