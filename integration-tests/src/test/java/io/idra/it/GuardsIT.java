package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason.Cause;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Who gets in, and what filters let through, on a real daemon that must go on serving an honest neighbour. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs TCP-MD5, TTL security and several loopback addresses")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuardsIT {
    private static final String GUARDS = """
            tls { certificate-file = hub.crt, key-file = hub.key }
            peers.signed { address = "127.0.0.2:1", md5.file = md5.key }
            peers.near { address = "127.0.0.3:1", ttl-security = 1 }
            peers.private { address = "127.0.0.4:1", tls.pinned-file = private.crt }
            peers.idle.address = "127.0.0.5:1"
            peers.rogue.address = "127.0.0.6:1"
            peers.filtered {
              import.filter = [{ origin = filtered, then = reject }]
              export.filter = [{ origin = "hub:w", then = reject }]
            }
            """;
    private static final String MD5_KEY = "not-for-the-log";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private static Path folder;
    private static Hub hub;
    private static X509Bundle hubIdentity;
    private static X509Bundle pinned;

    @BeforeAll
    static void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        hubIdentity = certificate("hub");
        pinned = certificate("private");
        Files.writeString(folder.resolve("hub.crt"), hubIdentity.getCertificatePEM());
        Files.writeString(folder.resolve("hub.key"), hubIdentity.getPrivateKeyPEM());
        Files.writeString(folder.resolve("private.crt"), pinned.getCertificatePEM());
        Files.writeString(folder.resolve("md5.key"), MD5_KEY);
        hub = new Hub(
                folder,
                Map.of("signed", "", "near", "", "private", "", "idle", "", "rogue", "", "filtered", ""),
                GUARDS);
        hub.light();
    }

    @AfterAll
    static void stop() {
        hub.close();
    }

    @AfterEach
    void theGoodPeerIsServedAndNoSecretIsLogged() throws IOException {
        hub.assertServesGood();
        assertThat(hub.log()).doesNotContain(MD5_KEY, "-token-of-");
    }

    private static X509Bundle certificate(String domain) throws Exception {
        return new CertificateBuilder()
                .ecp256()
                .subject("CN=" + domain)
                .addSanDnsName(domain)
                .setIsCertificateAuthority(true)
                .buildSelfSigned();
    }

    private static InetAddress loopback(int last) throws IOException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) last});
    }

    private static Socket dial(int from, int patienceMillis) throws IOException {
        Socket socket = new Socket();
        try {
            socket.bind(new InetSocketAddress(loopback(from), 0));
            socket.connect(new InetSocketAddress(loopback(1), hub.port), patienceMillis);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Test
    void aStrangersAddressIsRefused() throws IOException {
        try (ScriptedPeer stranger = hub.connect("rogue", loopback(7))) {
            assertThatThrownBy(stranger::farewell).isInstanceOf(EOFException.class);
        }
    }

    @Test
    void anUnsignedCallFromAnMd5PeersAddressIsNeverAnswered() {
        assertThatThrownBy(() -> dial(2, 300).close()).isInstanceOf(SocketTimeoutException.class);
    }

    @Test
    void aCallWithAnOrdinaryTtlIsClosedUnanswered() throws IOException {
        try (ScriptedPeer peer = hub.connect("near", loopback(3))) {
            assertThatThrownBy(peer::farewell).isInstanceOf(EOFException.class);
        }
    }

    @Test
    void onlyThePinnedCertificateIsSentAnOpen() throws Exception {
        try (ScriptedPeer plain = hub.connect("private", loopback(4))) {
            plain.open(ScriptedPeer.ASN, Role.CUSTOMER, 120);
            assertThatThrownBy(plain::farewell).isInstanceOfAny(EOFException.class, SocketException.class);
        }
        assertThat(firstByteOverTls(certificate("private"))).isEqualTo(-1);
        assertThat(firstByteOverTls(pinned)).as("the marker of an OPEN").isEqualTo(0xff);
    }

    /** -1 if the connection ends first. */
    private static int firstByteOverTls(X509Bundle ours) throws Exception {
        SSLContext tls = SSLContext.getInstance("TLSv1.3");
        tls.init(ours.toKeyManagerFactory().getKeyManagers(), new TrustManager[] {hubIdentity.toTrustManager()}, null);
        try (Socket tcp = dial(4, 60_000)) {
            try (Socket socket = tls.getSocketFactory().createSocket(tcp, "hub", hub.port, true)) {
                return socket.getInputStream().read();
            } catch (IOException refused) {
                return -1;
            }
        }
    }

    @Test
    void aDisabledPeersCallIsRefusedUntilItIsEnabled() throws IOException {
        hub.api.post("/v1/peers/idle/disable", Map.of()).ok();
        try (ScriptedPeer peer = hub.connect("idle", loopback(5))) {
            assertThat(peer.farewell()).isEqualTo("6/5");
        }
        hub.api.post("/v1/peers/idle/enable", Map.of()).ok();
        try (ScriptedPeer peer = hub.connect("idle", loopback(5))) {
            peer.establish(120).catchUp();
        }
    }

    @Test
    void whatAFilterRejectsIsNeitherUsedNorOpenToSignalling() throws IOException {
        try (ScriptedPeer peer = hub.connect("filtered", loopback(1)).establish(120)) {
            peer.send(Script.routes(peer, 1, 3));
            var probe = Script.probe(peer, "hub:e");
            probe.getProbeBuilder().getItineraryBuilder().setDestinationNode("w");
            assertThat(peer.ask(probe).getRelease().getReason().getCause()).isEqualTo(Cause.NOT_ADVERTISED);
            assertThat(peer.ask(Script.probe(peer, "hub:e")).hasHold()).isTrue();
            assertThat(hub.api.peer("filtered").get("routesFiltered").getAsInt())
                    .isEqualTo(3);
        }
    }

    @Test
    void aRouterAddressOfTheWrongLengthCostsItsSenderTheSession() throws IOException {
        try (ScriptedPeer peer = hub.connect("rogue", loopback(6)).establish(120)) {
            Wire.Signal hold = peer.ask(Script.probe(peer, "good:e"));
            assertThat(peer.ask(Script.setUp(hold)).hasConfirm()).isTrue();
            peer.send(Wire.Signal.newBuilder()
                    .setLeg(hold.getLeg())
                    .setTerminal(Wire.Terminal.newBuilder().setIpv4(ByteString.copyFrom(new byte[5]))));
            assertThat(peer.farewell()).isEqualTo("3/0");
        }
    }

    @Test
    void neitherAForeignPageNorAReadOnlyTokenCanDeleteALightpath() throws Exception {
        String kept = "lightpaths/good:kept";
        assertThat(status("DELETE", kept, "Origin", "http://example.test")).isEqualTo(403);

        String reader = "the-token-of-a-reader";
        String writer = "the-token-of-a-writer";
        Files.writeString(folder.resolve("reader"), reader);
        Files.writeString(folder.resolve("writer"), writer);
        Path file = folder.resolve("hub.conf");
        String open = Files.readString(file);
        Files.writeString(file, open + "api.tokens { r.file = reader, w { file = writer, access = read-write } }");
        hub.api.post("/v1/reload", Map.of()).ok();
        assertThat(hub.api.get("/v1/" + kept).status()).isEqualTo(401);
        assertThat(status("GET", kept, "Authorization", "Bearer " + reader)).isEqualTo(200);
        assertThat(status("DELETE", kept, "Authorization", "Bearer " + reader)).isEqualTo(403);

        Files.writeString(file, open);
        assertThat(status("POST", "reload", "Authorization", "Bearer " + writer))
                .isEqualTo(200);
    }

    @Test
    void anOversizedApiBodyIsRefused() {
        assertThat(hub.api.create("x".repeat(100_000), "w", "good:e").status()).isEqualTo(413);
    }

    private static int status(String method, String resource, String header, String value) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://" + hub.api.address() + "/v1/" + resource))
                .version(HttpClient.Version.HTTP_1_1)
                .headers(header, value, "Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    }
}
