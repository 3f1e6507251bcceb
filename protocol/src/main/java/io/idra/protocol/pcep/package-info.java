/**
 * PCEP (RFC 5440) to bytes and back, in two layers. A {@code Message} is a list of objects whose bodies are still
 * bytes, so that they can be skipped or sent back as they came. Each other record reads and writes one kind of body, so
 * a flaw in one costs its request and not the session. Reading throws nothing but {@code PcepException}.
 */
@NullMarked
package io.idra.protocol.pcep;

import org.jspecify.annotations.NullMarked;
