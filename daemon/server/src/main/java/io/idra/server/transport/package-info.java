/** TCP and TLS to and from peers. It knows addresses and bytes, and nothing of BGP; all of it runs on the speaker's loop. */
@NullMarked
package io.idra.server.transport;

import org.jspecify.annotations.NullMarked;
