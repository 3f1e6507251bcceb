package io.idra.server.security;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.Map;

/**
 * What this daemon proves itself with.
 *
 * @param chain our certificate, then those that signed it
 * @param key as PKCS #8
 */
public record Identity(List<X509Certificate> chain, Secret key) {
    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

    public Identity {
        chain = List.copyOf(chain);
    }

    /** @throws IllegalArgumentException unless the PEM text holds the key of the first certificate */
    public static Identity of(List<X509Certificate> chain, String keyText) {
        PublicKey certified = chain.get(0).getPublicKey();
        String scheme = SIGNATURES.get(certified.getAlgorithm());
        if (scheme == null) {
            throw new IllegalArgumentException(
                    "the certificate is for a " + certified.getAlgorithm() + " key; use EC, RSA or Ed25519");
        }
        Identity identity = new Identity(chain, Pem.privateKey(keyText, certified));
        if (!identity.canSign(scheme)) {
            throw new IllegalArgumentException(
                    "this is not the key of the first certificate in certificate-file, or its curve is not supported");
        }
        return identity;
    }

    private boolean canSign(String scheme) {
        try {
            Signature signature = Signature.getInstance(scheme);
            signature.initSign(decode());
            signature.update((byte) 0);
            byte[] signed = signature.sign();
            signature.initVerify(certificate().getPublicKey());
            signature.update((byte) 0);
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    public PrivateKey privateKey() {
        try {
            return decode();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the key was not checked when it was read", e);
        }
    }

    private PrivateKey decode() throws GeneralSecurityException {
        return KeyFactory.getInstance(certificate().getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(key.reveal()));
    }

    @Override
    public String toString() {
        return certificate().getSubjectX500Principal().toString();
    }
}
