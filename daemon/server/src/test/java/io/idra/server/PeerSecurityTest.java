package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.netty.pkitesting.CertificateBuilder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Lyon waits for Paris and Nice, which both dial it from 127.0.0.1. */
@Timeout(120)
class PeerSecurityTest {
    private static final String KEY = "a key that both ends share";
    private static final String LYON_TLS = Pki.identity("tls", "lyon") + "peers.paris.tls.ca-file = ca.crt\n";
    private static final String MD5 = "md5.file = md5.key\n";

    private final Deque<Daemon> daemons = new ArrayDeque<>();
    private final Heard log = new Heard();
    private Pki pki;
    private Daemon lyon;

    @TempDir
    Path dir;

    @BeforeEach
    void makeCredentials() throws Exception {
        pki = new Pki(dir);
        pki.issue("lyon");
        pki.issue("paris");
        pki.secret("md5.key", KEY + "\n");
    }

    @AfterEach
    void stop() {
        daemons.forEach(Daemon::close);
        log.close();
        assertThat(log.text()).doesNotContain(KEY, "PRIVATE KEY", "internal error");
    }

    private Daemon start(String name, int number, String rest) throws Exception {
        daemons.push(Daemon.start(ConfigFile.read("""
                domain { name = %s, asn = 6451%d, router-id = "192.0.2.%d" }
                listen = "127.0.0.1:0"
                api.listen = "127.0.0.1:0"
                nodes.n {}
                """.formatted(name, number, number) + rest, dir)));
        return daemons.peek();
    }

    private void startLyon(String rest) throws Exception {
        lyon = start("lyon", 1, """
                peers.paris { asn = 64512, address = "127.0.0.1:1", passive = true, relation = peer }
                peers.paris.links.paris { local = n, remote = n }
                peers.nice { asn = 64513, address = "127.0.0.1:1", passive = true, relation = peer }
                peers.nice.links.nice { local = n, remote = n }
                """ + rest);
    }

    private Daemon dial(String name, String rest) throws Exception {
        return start(name, name.equals("paris") ? 2 : 3, """
                peers.lyon { asn = 64511, address = "%s", relation = peer, links.%s { local = n, remote = n } }
                """.formatted(lyon.peerAddress(), name) + rest);
    }

    private static String tls(String file) {
        return Pki.identity("tls", file) + "peers.lyon.tls.ca-file = ca.crt\n";
    }

    private static void assertCarriesALightpath(Daemon from) {
        await().atMost(Duration.ofSeconds(40))
                .untilAsserted(
                        () -> assertThat(Http.post(from, "/v1/lightpaths", "{'name':'a','from':'n','to':'lyon:n'}")
                                        .text())
                                .contains("ACTIVE"));
    }

    private void assertRefused(String reason) {
        log.await(reason);
        assertThat(log.text()).doesNotContain("lyon: peer paris ESTABLISHED");
    }

    private Socket connect(int timeoutMillis) throws Exception {
        Socket socket = new Socket();
        socket.setSoTimeout(40_000);
        socket.connect(
                new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), lyon.peerAddress().port()),
                timeoutMillis);
        return socket;
    }

    @Test
    void tlsAndPlainPeersShareAPortAndAnAddress() throws Exception {
        startLyon(LYON_TLS);
        Daemon paris = dial("paris", tls("paris"));
        assertCarriesALightpath(paris);
        assertCarriesALightpath(dial("nice", ""));
        log.await("lyon: peer paris ESTABLISHED");

        lyon.close();
        await().untilAsserted(() ->
                assertThat(Http.get(paris, "/v1/peers").text()).containsIgnoringCase("administrative shutdown"));
    }

    @ParameterizedTest
    @EnumSource(names = {"rsa2048", "ed25519"})
    void aPinnedCertificateNeedsNoAuthority(CertificateBuilder.Algorithm algorithm) throws Exception {
        pki.save(
                "paris",
                Pki.template("Paris")
                        .algorithm(algorithm)
                        .setIsCertificateAuthority(true)
                        .buildSelfSigned());
        startLyon(Pki.identity("tls", "lyon") + "peers.paris.tls.pinned-file = paris.crt");
        assertCarriesALightpath(dial("paris", Pki.identity("tls", "paris") + "peers.lyon.tls.pinned-file = lyon.crt"));
    }

    @Test
    void aPlainConnectionNeverBecomesTheSessionOfATlsPeer() throws Exception {
        startLyon(LYON_TLS);
        dial("paris", "");
        assertRefused("AS 64512");
    }

    @Test
    void plainBgpIsRefusedWhereEveryPeerUsesTls() throws Exception {
        startLyon(LYON_TLS + "peers.nice.tls.ca-file = ca.crt");
        dial("paris", "");
        assertRefused("it did not start TLS");
    }

    @Test
    void aCertificateOpensOnlyTheSessionThatItNames() throws Exception {
        pki.issue("nice");
        startLyon(LYON_TLS + "peers.nice.tls.ca-file = ca.crt");
        // No file may pair the name paris with the certificate of nice, so two files are combined.
        var nice = ConfigFile.read("""
                domain { name = nice, asn = 64512, router-id = "192.0.2.2" }
                listen = "127.0.0.1:0", api.listen = "127.0.0.1:0", nodes.n {}
                peers.lyon { asn = 64511, address = "%s", relation = peer }
                """.formatted(lyon.peerAddress()) + tls("nice"), dir);
        var paris = ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.2" }
                nodes.n {}
                peers.lyon { asn = 64511, address = "%s", relation = peer }
                """.formatted(lyon.peerAddress()), dir);
        daemons.push(Daemon.start(new DaemonConfig(
                paris.domain(),
                nice.listen(),
                nice.api(),
                nice.dataDir(),
                nice.driver(),
                nice.security(),
                Optional.empty(),
                List.of())));
        assertRefused("lyon: peer nice");
        assertThat(log.text()).doesNotContain("ESTABLISHED");
    }

    @Test
    void anotherPeersAuthorityCannotVouchForAPeer() throws Exception {
        var other = pki.save(
                "other", Pki.template("other").setIsCertificateAuthority(true).buildSelfSigned());
        pki.save("paris", Pki.template("paris").buildIssuedBy(other));
        startLyon(LYON_TLS + "peers.nice.tls.ca-file = other.crt");
        dial("paris", tls("paris"));
        assertRefused("the certificate of paris has no valid chain to an authority in ca-file");
    }

    @Test
    void anExpiredCertificateIsRefusedEvenIfPinned() throws Exception {
        pki.issue("paris", Pki.template("paris").notBefore(Instant.EPOCH).notAfter(Instant.EPOCH.plusSeconds(60)));
        startLyon(Pki.identity("tls", "lyon") + "peers.paris.tls.pinned-file = paris.crt");
        dial("paris", tls("paris"));
        assertRefused("the certificate of paris expired at 1970");
    }

    @Test
    void theDiallerChecksWhoAnswered() throws Exception {
        startLyon(LYON_TLS);
        start("paris", 2, Pki.identity("tls", "paris") + """
                peers.metz { asn = 64511, address = "%s", relation = peer, tls.ca-file = ca.crt }
                """.formatted(lyon.peerAddress()));
        log.await("not metz");
        assertThat(log.text()).doesNotContain("ESTABLISHED");
    }

    @Test
    void idleConnectionsMakeWayForThePeer() throws Exception {
        startLyon(LYON_TLS);
        List<Socket> idle = new ArrayList<>();
        try {
            for (int i = 0; i < 20; i++) {
                idle.add(connect(40_000));
            }
            assertThat(idle.get(0).getInputStream().read()).isEqualTo(-1);
            assertCarriesALightpath(dial("paris", tls("paris")));
        } finally {
            for (Socket socket : idle) {
                socket.close();
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void md5TtlSecurityAndTlsWorkTogether() throws Exception {
        startLyon(LYON_TLS + "peers.paris." + MD5 + "peers.nice." + MD5 + "peers.paris.ttl-security = true");
        assertCarriesALightpath(dial("paris", tls("paris") + "peers.lyon.ttl-security = 1\npeers.lyon." + MD5));
        assertThatThrownBy(() -> connect(300)).isInstanceOf(SocketTimeoutException.class);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLowTtlKeepsOutOnlyThePeerThatMustBeNear() throws Exception {
        startLyon("peers.paris.ttl-security = 2");
        dial("paris", "");
        assertCarriesALightpath(dial("nice", ""));
        assertRefused("AS 64512");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aCallerWithALowTtlIsSentNothing() throws Exception {
        startLyon("peers.paris.ttl-security = 1, peers.nice.ttl-security = 1");
        try (Socket socket = connect(40_000)) {
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
        assertRefused("its TTL is too low");
    }

    @ParameterizedTest
    @CsvSource({"0.0.0.0, 127.0.0.1", "[::1], [::1]"})
    @EnabledOnOs(OS.LINUX)
    void routersHaveMd5AndTtlSecurityInBothFamilies(String listen, String host) throws Exception {
        assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getByName(host)) != null, "loopback lacks " + host);
        String keys = """
                listen = "%s:0"
                routers.edge { asn = %d, address = "%s:%d", passive = %b, node = n, md5.file = md5.key, ttl-security = 1 }
                """;
        lyon = start("lyon", 1, keys.formatted(listen, 64512, host, 1, true));
        start("paris", 2, keys.formatted(listen, 64511, host, lyon.peerAddress().port(), false));
        await().atMost(Duration.ofSeconds(40))
                .until(() -> Http.get(lyon, "/v1/peers/edge").text().contains("ESTABLISHED"));
        try (Socket unsigned = new Socket()) {
            var address = new InetSocketAddress(host, lyon.peerAddress().port());
            assertThatThrownBy(() -> unsigned.connect(address, 300)).isInstanceOf(SocketTimeoutException.class);
        }
    }
}
