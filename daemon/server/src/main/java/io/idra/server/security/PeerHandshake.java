package io.idra.server.security;

import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLEngine;

/** One mutual TLS handshake, which finds out who among some peers is at the other end. */
public final class PeerHandshake {
    private final SecurityConfig security;
    private final List<Name> candidates;
    private volatile List<Name> proven = List.of();

    /** @param candidates peers that all use TLS */
    public PeerHandshake(SecurityConfig security, List<Name> candidates) {
        this.security = security;
        this.candidates = List.copyOf(candidates);
    }

    public SSLEngine engine(boolean dialled) {
        SSLEngine engine = TlsContexts.fresh(security.identity().orElseThrow(), this::judge)
                .createSSLEngine();
        engine.setUseClientMode(dialled);
        engine.setNeedClientAuth(!dialled);
        engine.setEnabledProtocols(new String[] {"TLSv1.3"});
        return engine;
    }

    /** Once the handshake has succeeded: the peers that the certificate names and whose own trust accepts it. */
    public List<Name> proven() {
        return proven;
    }

    private void judge(X509Certificate[] chain, String authType, boolean fromClient) throws CertificateException {
        String refusal = "its certificate names " + Printable.quoted(String.join(", ", Certificates.names(chain[0])))
                + ", not " + (candidates.size() == 1 ? candidates.get(0) : "a TLS peer at that address");
        List<Name> accepted = new ArrayList<>();
        for (Name peer : candidates) {
            if (Certificates.isFor(chain[0], peer)) {
                Optional<String> objection =
                        security.of(peer).tls().orElseThrow().objection(chain, authType, fromClient);
                if (objection.isPresent()) {
                    refusal = "the certificate of " + peer + " " + objection.get();
                } else {
                    accepted.add(peer);
                }
            }
        }
        if (accepted.isEmpty()) {
            throw new CertificateException(refusal);
        }
        proven = List.copyOf(accepted);
    }
}
