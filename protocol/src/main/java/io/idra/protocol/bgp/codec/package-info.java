/**
 * BGP messages to bytes and back. {@code Framer} finds the messages in a stream, and {@code Codec} reads and writes one
 * at a time. Whatever a peer sends, the only exception that reading throws is {@code MalformedMessageException}.
 */
@NullMarked
package io.idra.protocol.bgp.codec;

import org.jspecify.annotations.NullMarked;
