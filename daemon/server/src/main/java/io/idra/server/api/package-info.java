/** One port for clients: gRPC, HTTP/JSON, events, health and metrics. */
@NullMarked
package io.idra.server.api;

import org.jspecify.annotations.NullMarked;
