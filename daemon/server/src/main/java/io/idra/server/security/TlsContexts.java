package io.idra.server.security;

import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** Makes the contexts of mutual TLS. */
final class TlsContexts {
    /** Accepts the other end's certificate, or throws. */
    interface Judge {
        void judge(X509Certificate[] chain, String authType, boolean fromClient) throws CertificateException;
    }

    private TlsContexts() {}

    /** Each connection has its own, so that no session is resumed and a certificate is checked every time. */
    static SSLContext fresh(Identity identity, Judge judge) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {new OwnKey(identity)}, new TrustManager[] {new Judging(judge)}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no TLS", e);
        }
    }

    private record Judging(Judge judge) implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge.judge(chain, authType, true);
        }

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            judge.judge(chain, authType, false);
        }

        /** None, since a caller is not to learn whom we trust. */
        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
