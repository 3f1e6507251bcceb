package io.idra.server.security;

import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/**
 * One mutual TLS handshake, which finds out who among some peers is at the other end. Each has a context of its own, so
 * no session is ever resumed and a certificate is checked on every connection.
 */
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
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    new KeyManager[] {new OwnKey(security.identity().orElseThrow())},
                    new TrustManager[] {new Judge()},
                    null);
            SSLEngine engine = context.createSSLEngine();
            engine.setUseClientMode(dialled);
            engine.setNeedClientAuth(!dialled);
            engine.setEnabledProtocols(new String[] {"TLSv1.3"});
            return engine;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS", e);
        }
    }

    /** Once the handshake has succeeded: the peers that the certificate names and whose own trust accepts it. */
    public List<Name> proven() {
        return proven;
    }

    private final class Judge implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge(chain, authType, true);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge(chain, authType, false);
        }

        /** None, since a caller is not to learn whom we peer with. */
        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }

        private void judge(X509Certificate[] chain, String authType, boolean fromClient) throws CertificateException {
            String refusal =
                    "its certificate names " + Printable.quoted(String.join(", ", Certificates.names(chain[0])))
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
}
