/**
 * BGP sessions, with no I/O. {@code Sessions} takes the host's news of connections. Each {@code Connection} runs the
 * state machine of RFC 4271; a {@code Session} dials one peer and chooses among its connections; an {@code Exchange}
 * carries an established connection's messages to and from its {@code SessionHandler}.
 */
@NullMarked
package io.idra.speaker.session;

import org.jspecify.annotations.NullMarked;
