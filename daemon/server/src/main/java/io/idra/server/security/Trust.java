package io.idra.server.security;

import com.google.common.collect.ImmutableSet;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.X509TrustManager;

/** The certificates that one peer may show: any that the authorities signed, and the pinned ones themselves. */
public record Trust(Set<X509Certificate> authorities, Set<X509Certificate> pinned) {
    public Trust {
        authorities = ImmutableSet.copyOf(authorities);
        pinned = ImmutableSet.copyOf(pinned);
    }

    /** Why a chain that names the peer is not to be trusted, if it is not. */
    Optional<String> objection(X509Certificate[] chain, String authType, boolean fromClient) {
        Optional<String> lapse = Certificates.lapse(chain[0], Instant.now(), Duration.ZERO);
        if (lapse.isPresent() || pinned.contains(chain[0])) {
            return lapse;
        }
        if (authorities.isEmpty()) {
            return Optional.of("is not in pinned-file");
        }
        X509TrustManager signed = Certificates.signedBy(List.copyOf(authorities));
        try {
            if (fromClient) {
                signed.checkClientTrusted(chain, authType);
            } else {
                signed.checkServerTrusted(chain, authType);
            }
            return Optional.empty();
        } catch (CertificateException e) {
            return Optional.of(
                    Certificates.servesBothEnds(chain[0])
                            ? "has no valid chain to an authority in ca-file"
                            : "does not allow both serverAuth and clientAuth");
        }
    }

    /** Whether all that the other trusts is trusted here too. */
    boolean covers(Trust other) {
        return authorities.containsAll(other.authorities) && pinned.containsAll(other.pinned);
    }

    @Override
    public String toString() {
        return "Trust[authorities=" + authorities.size() + ", pinned=" + pinned.size() + "]";
    }
}
