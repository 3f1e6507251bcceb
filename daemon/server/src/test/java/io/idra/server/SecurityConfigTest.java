package io.idra.server;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.security.SecurityConfig;
import io.idra.server.text.BadInput;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityConfigTest {
    private static final String SECRET = "hush0123456789abcdef";
    private static final String TLS = Pki.identity("tls", "paris") + "peers.lyon.tls.ca-file = ca.crt\n";

    private Pki pki;
    private X509Bundle paris;

    @TempDir
    Path dir;

    @BeforeEach
    void makeCredentials() throws Exception {
        pki = new Pki(dir);
        paris = pki.issue("paris");
        pki.issue("lyon");
        pki.secret("secret", SECRET + "\n");
    }

    private DaemonConfig read(String rest) throws Exception {
        Path file = Files.writeString(dir.resolve("paris.conf"), """
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                nodes.n {}
                peers.lyon { asn = 64513, address = "127.0.0.2", relation = peer, links.a { local = n, remote = n } }
                """ + rest);
        return ConfigFile.read(file, Map.of("SECRET", SECRET, "SHORT", "hush", "LONG", SECRET.repeat(5)));
    }

    private void assertRefused(String rest, String words) {
        assertThatThrownBy(() -> read(rest))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hush");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api.listen = "0.0.0.0:7179"                                  | api.listen: beyond loopback
            api.listen = "paris.test:7179"                               | api.insecure = true
            api { listen = "192.0.2.1", tokens.a.env = SECRET }          | beyond loopback
            api { listen = "[::]", tls { certificate-file = lyon.crt, key-file = lyon.key } } | beyond loopback
            api.tls { certificate-file = lyon.crt, key-file = paris.key } | not the key of the first certificate
            api.tls { certificate-file = lyon.key, key-file = lyon.crt } | holds no certificate
            api.tls { certificate-file = lyon.crt, key-file = lyon.crt } | holds no private key
            api.tls.certificate-file = lyon.crt                          | key-file is missing
            api.tokens.a = ${SECRET}                                     | say where the secret is kept
            api.tokens.a.file = ${SECRET}                                | no such file
            api.tokens.a.env = ${SECRET}                                 | no such variable
            api.tokens.a.env = SHORT                                     | 16 to 512
            api.tokens.a { env = SECRET, access = ${SECRET} }            | read-write
            api.tokens { a.env = SECRET, b.file = secret }               | same token as a
            peers.lyon.md5 = ${SECRET}                                   | say where the secret is kept
            peers.lyon.md5.env = LONG                                    | 1 to 80 bytes
            peers.lyon.ttl-security = 255                                | from 1 to 254
            peers.lyon.tls {}                                            | say whom to trust
            peers.lyon.tls.ca-file = ca.crt                              | tls.certificate-file is missing
            peers.lyon.tls.pinned-file = paris.crt                       | it needs the DNS name lyon
            tls { certificate-file = lyon.crt, key-file = lyon.key }     | it needs the DNS name paris
            peers.nice { asn = 1, address = "127.0.0.2:1", relation = peer, md5.env = SECRET } | one key for an address
            """)
    void mistakesAreNamedAndSecretsAreNot(String rest, String words) {
        assertRefused(rest, words);
    }

    @Test
    void aCertificateMustServeBothEnds() throws Exception {
        pki.issue("paris", Pki.template("paris").addExtendedKeyUsageServerAuth());
        assertRefused(TLS, "both serverAuth and clientAuth");
    }

    @Test
    void damagedAndEncryptedKeysAreExplained() throws Exception {
        String key = paris.getPrivateKeyPEM();
        pki.secret("paris.key", key.replace("PRIVATE", "ENCRYPTED PRIVATE"));
        assertRefused(TLS, "passphrase");
        pki.secret("paris.key", key.substring(0, 60));
        assertRefused(TLS, "cut short");
    }

    @ParameterizedTest
    @CsvSource({"ecp256, EC", "rsa2048, RSA"})
    void keysInOpenSslsOlderFormsAreRead(CertificateBuilder.Algorithm algorithm, String label) throws Exception {
        var key = pki.issue("paris", Pki.template("paris").algorithm(algorithm))
                .getKeyPair()
                .getPrivate();
        byte[] inner =
                PrivateKeyInfo.getInstance(key.getEncoded()).getPrivateKey().getOctets();
        pki.secret(
                "paris.key",
                "-----BEGIN %s PRIVATE KEY-----\n%s\n-----END %1$s PRIVATE KEY-----\n"
                        .formatted(label, Base64.getMimeEncoder().encodeToString(inner)));
        assertThat(read(TLS).security().identity().orElseThrow().privateKey().getEncoded())
                .isEqualTo(key.getEncoded());
    }

    @Test
    void filesSavedOnWindowsMeanTheSame() throws Exception {
        String keys = TLS + "peers.lyon.md5.file = secret, api.tokens.a.file = secret";
        SecurityConfig clean = read(keys).security();
        for (String name : List.of("paris.crt", "paris.key", "ca.crt", "secret")) {
            Path file = dir.resolve(name);
            Files.writeString(file, Files.readString(file, UTF_8).replace("\n", "\r\n"), UTF_16);
        }
        assertThat(read(keys).security()).isEqualTo(clean);
    }

    @Test
    void aCertificateNearItsEndAndAPublicKeyFileGetWarnings() throws Exception {
        assertThat(read(TLS).warnings()).isEmpty();
        pki.issue("paris", Pki.template("paris").notAfter(Instant.now().plus(Duration.ofDays(3))));
        Files.setPosixFilePermissions(dir.resolve("paris.key"), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(String.join("\n", read(TLS).warnings())).contains("[paris] expires at", "chmod o-r");
    }

    @Test
    void aPrintedConfigurationHoldsNoSecret() throws Exception {
        DaemonConfig config = read(TLS + """
                peers.lyon.md5.env = SECRET
                api.tokens.admin.file = secret
                driver { type = webhook, url = "http://user:"${SECRET}"@127.0.0.1/" }
                """);
        assertThat(config.toString())
                .contains("admin", "md5=Optional[(secret)]")
                .doesNotContain(
                        SECRET, paris.getPrivateKeyPEM().lines().toList().get(1));
    }

    @Test
    void onlyAChangeThatAConnectionMightFailResetsIt() throws Exception {
        SecurityConfig before = read(TLS).security();
        pki.issue("paris");
        SecurityConfig wider =
                read(TLS + "peers.lyon.tls.pinned-file = lyon.crt").security();
        assertThat(wider.resetsSince(before)).isEmpty();
        assertThat(before.resetsSince(wider)).containsExactly(Name.of("lyon"));
        for (String changed : List.of("", TLS + "peers.lyon.md5.env = SECRET", TLS + "peers.lyon.ttl-security = 3")) {
            assertThat(read(changed).security().resetsSince(before)).containsExactly(Name.of("lyon"));
        }
    }
}
