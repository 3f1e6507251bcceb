package io.idra.server;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;

/** An authority in ca.crt, which writes NAME.crt and NAME.key beside it. */
final class Pki {
    final X509Bundle authority;

    private final Path dir;

    Pki(Path dir) throws Exception {
        this.dir = dir;
        this.authority =
                save("ca", template("authority").setIsCertificateAuthority(true).buildSelfSigned());
    }

    static CertificateBuilder template(String commonName) {
        return new CertificateBuilder()
                .ecp256()
                .subject("CN=" + commonName)
                .notAfter(Instant.now().plus(Duration.ofDays(365)));
    }

    X509Bundle issue(String domain) throws Exception {
        return issue(domain, template("host").addSanDnsName(domain).addSanIpAddress("127.0.0.1"));
    }

    X509Bundle issue(String file, CertificateBuilder builder) throws Exception {
        return save(file, builder.buildIssuedBy(authority));
    }

    X509Bundle save(String file, X509Bundle bundle) throws IOException {
        Files.writeString(dir.resolve(file + ".crt"), bundle.getCertificatePEM());
        secret(file + ".key", bundle.getPrivateKeyPEM());
        return bundle;
    }

    void secret(String file, String text) throws IOException {
        Files.setPosixFilePermissions(
                Files.writeString(dir.resolve(file), text), PosixFilePermissions.fromString("rw-------"));
    }

    static String identity(String block, String file) {
        return "%s { certificate-file = \"%s.crt\", key-file = \"%s.key\" }\n".formatted(block, file, file);
    }
}
