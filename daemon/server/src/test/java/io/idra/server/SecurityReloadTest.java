package io.idra.server;

import static io.idra.server.ApiSecurityTest.READER;
import static io.idra.server.ApiSecurityTest.TOKENS;
import static io.idra.server.ApiSecurityTest.WRITER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.ReloadResponse;
import io.idra.server.config.ConfigFile;
import io.idra.server.security.Certificates;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SecurityReloadTest {
    private static final String FRESH = "fresh-0123456789abcdef";
    private static final String TLS = Pki.identity("tls", "lyon") + "peers.paris.tls.ca-file = ca.crt\n";

    private final Heard log = new Heard();
    private volatile String settings;
    private Pki pki;
    private Daemon lyon;

    @TempDir
    Path dir;

    @BeforeEach
    void makeCredentials() throws Exception {
        pki = new Pki(dir);
        pki.issue("lyon");
        pki.issue("paris");
        pki.secret("admin.token", WRITER);
        pki.secret("viewer.token", READER);
    }

    @AfterEach
    void stop() {
        lyon.close();
        log.close();
        assertThat(log.text()).doesNotContain(WRITER, READER, FRESH, "internal error");
    }

    private void start(String first) throws Exception {
        settings = first;
        lyon = Daemon.start(TwoDomains.lyon(dir, first), () -> TwoDomains.lyon(dir, settings));
    }

    private ReloadResponse reload() {
        ReloadResponse response = lyon.reload("a test").join();
        assertThat(response.toString()).doesNotContain(WRITER, READER, FRESH);
        return response;
    }

    private Daemon paris(String rest) throws Exception {
        return Daemon.start(ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0", api.listen = "127.0.0.1:0", nodes.p2 {}, grid.channels = 2
                peers.lyon { asn = 64513, address = "%s", relation = peer, links.border { local = p2, remote = l1 } }
                """.formatted(lyon.peerAddress()) + rest, dir));
    }

    private static void awaitSession(Daemon daemon) {
        await().atMost(Duration.ofSeconds(40))
                .until(() -> Http.get(daemon, "/v1/peers").text().contains("\"ready\":true"));
    }

    private int statusWith(String token) {
        return Http.get(lyon, "/v1/peers", "Authorization: Bearer " + token).status();
    }

    private static Socket connect(int port) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(40_000);
        return socket;
    }

    @Test
    void aReplacedTokenStopsWorkingAndItsStreamEnds() throws Exception {
        start(TOKENS);
        try (Socket watcher = connect(lyon.apiAddress().port())) {
            watcher.getOutputStream()
                    .write(("GET /v1/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + READER
                                    + "\r\n\r\n")
                            .getBytes(UTF_8));
            InputStream events = watcher.getInputStream();
            assertThat(new String(events.readNBytes(12), UTF_8)).endsWith("200");

            pki.secret("viewer.token", FRESH);
            String writer = "Authorization: Bearer " + WRITER;
            assertThat(Http.send(lyon, "POST /v1/reload?dryRun", ByteString.EMPTY, writer)
                            .text())
                    .contains("api.tokens.viewer: changed");
            assertThat(statusWith(FRESH)).isEqualTo(401);

            assertThat(reload().getChangesList()).containsExactly("api.tokens.viewer: changed");
            assertThat(List.of(statusWith(READER), statusWith(FRESH), statusWith(WRITER)))
                    .containsExactly(401, 200, 200);
            assertThat(events.readAllBytes()).isNotEmpty();
        }
        log.await("with token admin asked Reload");
    }

    @Test
    void aRefusedReloadKeepsTheOldTokens() throws Exception {
        start(TOKENS);
        pki.secret("viewer.token", FRESH);
        settings = TOKENS + Pki.identity("api.tls", "lyon");
        assertThatThrownBy(this::reload).hasMessageContaining("api.tls needs a restart");
        assertThat(List.of(statusWith(READER), statusWith(FRESH))).containsExactly(200, 401);
    }

    private Certificate shownByApi() throws Exception {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {Certificates.signedBy(List.of(pki.authority.getCertificate()))}, null);
        try (SSLSocket socket = (SSLSocket) context.getSocketFactory()
                .createSocket(
                        InetAddress.getLoopbackAddress(), lyon.apiAddress().port())) {
            return socket.getSession().getPeerCertificates()[0];
        }
    }

    @Test
    void theApiShowsARenewedCertificate() throws Exception {
        X509Bundle first = pki.issue("api");
        start(Pki.identity("api.tls", "api"));
        assertThat(shownByApi()).isEqualTo(first.getCertificate());
        X509Bundle second = pki.issue("api");
        assertThat(reload().getChangesList()).containsExactly("api.tls: changed");
        assertThat(shownByApi()).isEqualTo(second.getCertificate());
    }

    @Test
    void aRenewalKeepsTheSessionAndWithdrawnTrustEndsIt() throws Exception {
        start(TLS);
        try (Daemon paris = paris(Pki.identity("tls", "paris") + "peers.lyon.tls.ca-file = ca.crt")) {
            awaitSession(paris);
            pki.issue("lyon");
            assertThat(reload().getResetsList()).isEmpty();
            assertThat(Http.get(lyon, "/v1/peers").text()).contains("ESTABLISHED");

            pki.issue("unused", Pki.template("paris"));
            settings = Pki.identity("tls", "lyon") + "peers.paris.tls.pinned-file = unused.crt";
            assertThat(reload().getResetsList()).containsExactly("paris");
            log.await("the certificate of paris is not in pinned-file");
            assertThat(Http.get(lyon, "/v1/peers").text()).doesNotContain("ESTABLISHED");
        }
    }

    @Test
    void aCallerThatCameBeforeTlsWasDemandedIsTurnedAway() throws Exception {
        String nice = "peers.nice { asn = 64514, address = \"127.0.0.1:1\", passive = true, relation = peer }\n";
        start(nice);
        try (Socket silent = connect(lyon.peerAddress().port());
                Daemon paris = paris("")) {
            // Connections are taken in order, so the silent one is now waiting to say who it is.
            awaitSession(paris);
            settings = nice + TLS;
            assertThat(reload().getResetsList()).containsExactly("paris");
            // Cease, Other Configuration Change (RFC 4486).
            assertThat(silent.getInputStream().readAllBytes()).endsWith(3, 6, 6);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theListenerTakesAndDropsMd5Keys() throws Exception {
        pki.secret("md5.key", READER);
        start("peers.paris.md5.file = md5.key");
        pki.secret("md5.key", FRESH);
        ReloadResponse response = reload();
        assertThat(response.getChangesList()).containsExactly("md5 of paris: changed");
        assertThat(response.getResetsList()).containsExactly("paris");
        try (Daemon paris = paris("peers.lyon.md5.file = md5.key")) {
            awaitSession(paris);
        }
        settings = "";
        assertThat(reload().getChangesList()).containsExactly("md5 of paris: removed");
        try (Daemon paris = paris("")) {
            awaitSession(paris);
        }
    }
}
