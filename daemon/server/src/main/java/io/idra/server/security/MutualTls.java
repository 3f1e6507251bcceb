package io.idra.server.security;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** TLS in which each end shows a certificate, and any that is trusted will do. */
public record MutualTls(Identity identity, Trust trust) {
    public SSLContext context() {
        return TlsContexts.fresh(identity, this::judge);
    }

    /** The end that dials also checks that the certificate names the host that it dialled. */
    public static SSLParameters parameters(boolean dialled) {
        SSLParameters parameters = new SSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setNeedClientAuth(!dialled);
        parameters.setEndpointIdentificationAlgorithm(dialled ? "HTTPS" : null);
        return parameters;
    }

    private void judge(X509Certificate[] chain, String authType, boolean fromClient) throws CertificateException {
        Optional<String> objection = trust.objection(chain, authType, fromClient);
        if (objection.isPresent()) {
            throw new CertificateException("its certificate " + objection.get());
        }
    }
}
