package io.idra.server.security;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a connection must show to become one session.
 *
 * @param tls present if the session runs over mutual TLS
 * @param md5 the key of RFC 2385
 * @param maxHops how far away the peer may be under RFC 5082, where 1 is directly connected
 */
public record PeerSecurity(Optional<Trust> tls, Optional<Secret> md5, OptionalInt maxHops) {
    public static final PeerSecurity NONE = new PeerSecurity(Optional.empty(), Optional.empty(), OptionalInt.empty());

    /** Whether it asks for anything that only some kernels can do. */
    public boolean needsKernel() {
        return md5.isPresent() || maxHops.isPresent();
    }

    /** Whether a connection made under the earlier settings may stay up under these. */
    boolean keeps(PeerSecurity earlier) {
        return md5.equals(earlier.md5)
                && maxHops.equals(earlier.maxHops)
                && tls.isPresent() == earlier.tls.isPresent()
                && (tls.isEmpty() || tls.get().covers(earlier.tls.orElseThrow()));
    }
}
