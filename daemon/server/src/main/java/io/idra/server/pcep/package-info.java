/**
 * PCEP for one domain. Towards a client that asks for paths the daemon is a PCE ({@code Computations}). Towards an
 * upper-layer PCE that initiates lightpaths it is a client ({@code Initiations}, {@code Reports}). One session may do
 * both. {@code Translation} turns what either asks into the speaker's terms, and {@code Hops} writes the answer.
 *
 * <p>All of it runs on the speaker's event loop, and reaches the speaker through {@code Requests}.
 */
@NullMarked
package io.idra.server.pcep;

import org.jspecify.annotations.NullMarked;
