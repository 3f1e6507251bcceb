package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.server.Daemon;
import io.idra.server.config.ConfigFile;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class SecureApiTest {
    private static final String SECRET = "hush0123456789abcdef";

    @TempDir
    static Path dir;

    private static Daemon daemon;

    @BeforeAll
    static void start() throws Exception {
        X509Bundle api = new CertificateBuilder()
                .subject("CN=api")
                .addSanIpAddress("127.0.0.1")
                .setIsCertificateAuthority(true)
                .buildSelfSigned();
        Files.writeString(dir.resolve("api.crt"), api.getCertificatePEM());
        Files.writeString(dir.resolve("api.key"), api.getPrivateKeyPEM());
        for (String name : List.of("admin", "viewer", "wrong")) {
            Files.writeString(dir.resolve(name), SECRET + name + "\n");
        }
        daemon = Daemon.start(ConfigFile.read(Files.writeString(dir.resolve("paris.conf"), """
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0", api.listen = "127.0.0.1:0", nodes.oxc1 {}
                api.tls { certificate-file = api.crt, key-file = api.key }
                api.tokens { admin { file = admin, access = read-write }, viewer.file = viewer }
                """)));
    }

    @AfterAll
    static void stop() {
        daemon.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --api https://HERE --ca-file DIR/api.crt --token-file DIR/viewer status        | 0 | paris
            node down oxc1 --api https://HERE --ca-file DIR/api.crt --token-file DIR/admin | 0 | oxc1
            --api https://HERE --ca-file DIR/api.crt --token-file DIR/viewer node up oxc1  | 1 | viewer is read-only
            --api https://HERE --ca-file DIR/api.crt --token-file DIR/wrong peers          | 1 | not one of this daemon
            --api https://HERE --ca-file DIR/api.crt --token-file DIR/wrong watch          | 1 | --token-file FILE or
            --api https://HERE --token-file DIR/admin peers                                | 1 | --ca-file or IDRA_CA
            --api https://localhost:PORT --ca-file DIR/api.crt peers                       | 1 | must name localhost
            --api HERE --token-file DIR/admin peers                                        | 1 | use https://
            --api HERE --ca-file DIR/api.crt peers                                         | 2 | --ca-file is for TLS
            --api HERE --token-file hush0123456789abcdef peers                             | 2 | no such file
            --api https://me:hush0123456789abcdef@HERE peers                               | 2 | takes no password
            check DIR/paris.conf                                                           | 0 | [api] expires at
            """)
    void eachOutcomeIsExplainedWithoutTheToken(String line, int status, String words) {
        Run run = Run.idra(Stream.of(line.split(" ", -1))
                .map(word -> word.replace("HERE", "127.0.0.1:PORT")
                        .replace("PORT", String.valueOf(daemon.apiAddress().port()))
                        .replace("DIR", dir.toString()))
                .toArray(String[]::new));
        assertThat(run.out() + run.err()).contains(words).doesNotContain(SECRET);
        assertThat(run.status()).isEqualTo(status);
    }
}
