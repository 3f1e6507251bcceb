package io.idra.server.security;

import io.idra.rwa.route.Name;
import java.io.IOException;
import java.net.IDN;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Questions about X.509 certificates. */
public final class Certificates {
    private static final int DNS_NAME = 2;
    private static final String ANY_USE = "2.5.29.37.0";
    private static final List<String> SERVER_AND_CLIENT = List.of("1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2");

    private Certificates() {}

    /** Its DNS names or, only if it has none, its common name. */
    public static List<String> names(X509Certificate certificate) {
        try {
            List<String> names = Stream.ofNullable(certificate.getSubjectAlternativeNames())
                    .flatMap(Collection::stream)
                    .filter(entry -> entry.get(0).equals(DNS_NAME))
                    .map(entry -> IDN.toUnicode(entry.get(1).toString()))
                    .toList();
            return !names.isEmpty()
                    ? names
                    : new LdapName(certificate.getSubjectX500Principal().getName())
                            .getRdns().stream()
                                    .filter(part -> part.getType().equals("CN"))
                                    .map(part -> part.getValue().toString())
                                    .toList();
        } catch (CertificateParsingException | InvalidNameException e) {
            return List.of();
        }
    }

    /** A wildcard names no domain. */
    public static boolean isFor(X509Certificate certificate, Name domain) {
        return names(certificate).stream()
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).equals(domain.key()));
    }

    /** Either side of a session may dial. */
    public static boolean servesBothEnds(X509Certificate certificate) {
        try {
            List<String> uses = certificate.getExtendedKeyUsage();
            return uses == null || uses.contains(ANY_USE) || uses.containsAll(SERVER_AND_CLIENT);
        } catch (CertificateParsingException e) {
            return false;
        }
    }

    /** Says so if the certificate is not valid now, or ends within the notice. */
    public static Optional<String> lapse(X509Certificate certificate, Instant now, Duration notice) {
        Instant start = certificate.getNotBefore().toInstant();
        Instant end = certificate.getNotAfter().toInstant();
        if (now.isBefore(start)) {
            return Optional.of("is not valid until " + start);
        }
        return now.plus(notice).isAfter(end)
                ? Optional.of((now.isAfter(end) ? "expired at " : "expires at ") + end)
                : Optional.empty();
    }

    /** Trusts what these authorities signed, and nothing else. */
    public static X509TrustManager signedBy(List<X509Certificate> authorities) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (X509Certificate authority : authorities) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(store);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java runtime cannot check certificates", e);
        }
    }
}
