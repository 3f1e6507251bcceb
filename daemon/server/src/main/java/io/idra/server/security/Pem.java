package io.idra.server.security;

import com.google.common.primitives.Bytes;
import java.io.ByteArrayInputStream;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads RFC 7468 text. A mistake is an {@link IllegalArgumentException} whose message repeats none of the text. */
public final class Pem {
    public static final int MAX_BYTES = 1 << 20;

    private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_ZERO = {2, 1, 0};

    private record Block(String label, String body) {
        byte[] bytes() {
            try {
                return Base64.getDecoder().decode(body.replaceAll("\\s", ""));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("the text between BEGIN and END is damaged; copy it again");
            }
        }
    }

    private Pem() {}

    /** At least one, in the order of the text. */
    public static List<X509Certificate> certificates(String text) {
        List<X509Certificate> certificates = blocks(text).stream()
                .filter(block -> block.label().equals("CERTIFICATE"))
                .map(Pem::certificate)
                .toList();
        if (certificates.isEmpty()) {
            throw new IllegalArgumentException("it holds no certificate in PEM form (BEGIN CERTIFICATE)");
        }
        return certificates;
    }

    private static X509Certificate certificate(Block block) {
        try {
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(block.bytes()));
        } catch (CertificateException e) {
            throw new IllegalArgumentException("a certificate in it is damaged; copy it again", e);
        }
    }

    /** The private key as PKCS #8. OpenSSL's older forms do not name their algorithm, so the public key supplies it. */
    static Secret privateKey(String text, PublicKey counterpart) {
        Block block = blocks(text).stream()
                .filter(found -> found.label().matches("((RSA|EC|ENCRYPTED) )?PRIVATE KEY"))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("it holds no private key in PEM form (BEGIN PRIVATE KEY)"));
        if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
            throw new IllegalArgumentException(
                    "the key has a passphrase; remove it with `openssl pkey -in OLD -out NEW`");
        }
        return new Secret(
                block.label().equals("PRIVATE KEY")
                        ? block.bytes()
                        : der(
                                SEQUENCE,
                                Bytes.concat(VERSION_ZERO, algorithm(counterpart), der(OCTET_STRING, block.bytes()))));
    }

    private static List<Block> blocks(String text) {
        List<Block> blocks = new ArrayList<>();
        var begin = BEGIN.matcher(text);
        for (int from = 0; begin.find(from); ) {
            from = text.indexOf("-----END " + begin.group(1) + "-----", begin.end());
            if (from < 0) {
                throw new IllegalArgumentException("it is cut short: a BEGIN line has no END");
            }
            blocks.add(new Block(begin.group(1), text.substring(begin.end(), from)));
        }
        return blocks;
    }

    /** The first element of a SubjectPublicKeyInfo (RFC 5280 section 4.1), which is under 128 bytes for RSA and EC. */
    private static byte[] algorithm(PublicKey key) {
        byte[] info = key.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
        return Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7f));
    }

    private static byte[] der(int tag, byte[] content) {
        int length = content.length;
        byte[] head = length < 0x80
                ? new byte[] {(byte) tag, (byte) length}
                : length < 0x100
                        ? new byte[] {(byte) tag, (byte) 0x81, (byte) length}
                        : new byte[] {(byte) tag, (byte) 0x82, (byte) (length >> 8), (byte) length};
        return Bytes.concat(head, content);
    }
}
