package io.idra.server.security;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** TLS in which each end shows a certificate, and any that is trusted will do. */
public record MutualTls(Identity identity, Trust trust) {
    /** A new one each time, so that no session is resumed and a certificate is checked on every connection. */
    public SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {new OwnKey(identity)}, new TrustManager[] {new Judge(trust)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS", e);
        }
    }

    /** The end that dials also checks that the certificate names the host that it dialled. */
    public static SSLParameters parameters(boolean dialled) {
        SSLParameters parameters = new SSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setNeedClientAuth(!dialled);
        parameters.setEndpointIdentificationAlgorithm(dialled ? "HTTPS" : null);
        return parameters;
    }

    private record Judge(Trust trust) implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge(trust.objection(chain, authType, true));
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge(trust.objection(chain, authType, false));
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }

        private static void judge(Optional<String> objection) throws CertificateException {
            if (objection.isPresent()) {
                throw new CertificateException("its certificate " + objection.get());
            }
        }
    }
}
