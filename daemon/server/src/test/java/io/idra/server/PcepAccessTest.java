package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.PcepObject;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.config.PcepConfig;
import io.idra.server.security.MutualTls;
import io.idra.server.text.BadInput;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets a PCEP session, and what the file may say about that. */
class PcepAccessTest {
    private static final PcepObject ENDS = Pcc.ends("192.0.2.11", "192.0.2.12");
    private static final String ROUTE = ".11%1 n-35 .12";

    @TempDir
    Path dir;

    private DaemonConfig file(String more) throws BadInput {
        return ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0", api.listen = "127.0.0.1:0", pcep.listen = "127.0.0.1:0"
                nodes { a.address = "192.0.2.11", b.address = "192.0.2.12" }
                links.ring { between = [a, b], id = 1 }
                """ + more, dir);
    }

    @Test
    void itIsOffUnlessAskedForAndThenForLoopbackOnly() throws Exception {
        assertThat(TwoDomains.lyon(dir, "").pcep()).isEmpty();
        PcepConfig usual = file("").pcep().orElseThrow();
        assertThat(Stream.of("127.0.0.9", "::1", "192.0.2.1", "2001:db8::1").map(Prefix::parse))
                .map(usual::allows)
                .containsExactly(true, true, false, false);
        assertThat(usual.initiators()).isEmpty();
    }

    @Test
    void anAddressThatIsNotAllowedIsToldNothing() throws Exception {
        try (Daemon daemon = Daemon.start(file("pcep.allow = [\"127.0.0.2\"]"));
                Pcc stranger = Pcc.connect(daemon, "127.0.0.1");
                Pcc allowed = Pcc.connect(daemon, "127.0.0.2").open(Pcc.PLAIN)) {
            stranger.assertClosed();
            assertThat(allowed.ask(ENDS)).isEqualTo(ROUTE);
        }
    }

    @Test
    void aSecondSessionIsRefusedAndTheFirstKept() throws Exception {
        try (Daemon daemon = Daemon.start(file(""));
                Pcc first = Pcc.open(daemon, Pcc.PLAIN);
                Pcc second = Pcc.connect(daemon, "127.0.0.1")) {
            second.send(Message.OPEN, Pcc.PLAIN.toObject());
            assertThat(List.of(second.hear(), second.hear())).containsExactly("OPEN", "ERROR 9/1");
            second.assertClosed();
            assertThat(first.ask(ENDS)).isEqualTo(ROUTE);
        }
    }

    private Pcc secure(Daemon daemon, String as) throws Exception {
        Pcc pcc = Pcc.connect(daemon, "127.0.0.1");
        pcc.send(Message.START_TLS);
        pcc.next(Message.START_TLS);
        MutualTls tls = file(Pki.identity("pcep.tls", as) + "pcep.tls.ca-file = ca.crt")
                .pcep()
                .flatMap(PcepConfig::tls)
                .orElseThrow();
        pcc.socket = tls.context().getSocketFactory().createSocket(pcc.socket, "127.0.0.1", 0, true);
        return pcc;
    }

    @Test
    void tlsAdmitsOnlyTrustedCertificates() throws Exception {
        Pki pki = new Pki(dir);
        pki.issue("paris");
        pki.issue("router");
        pki.save(
                "stranger",
                Pki.template("stranger").setIsCertificateAuthority(true).buildSelfSigned());
        try (Daemon daemon = Daemon.start(file(Pki.identity("pcep.tls", "paris") + "pcep.tls.ca-file = ca.crt"))) {
            try (Pcc plain = Pcc.connect(daemon, "127.0.0.1")) {
                plain.send(Message.OPEN, Pcc.PLAIN.toObject());
                plain.next(Message.START_TLS);
                assertThat(plain.hear()).isEqualTo("ERROR 1/1");
                plain.assertClosed();
            }
            try (Pcc stranger = secure(daemon, "stranger")) {
                assertThatThrownBy(() -> stranger.open(Pcc.PLAIN)).isInstanceOf(IOException.class);
            }
            try (Pcc router = secure(daemon, "router").open(Pcc.PLAIN)) {
                assertThat(router.ask(ENDS)).isEqualTo(ROUTE);
                router.send(Message.START_TLS);
                assertThat(router.hear()).isEqualTo("ERROR 25/1");
            }
        }
    }

    @Test
    void md5AdmitsOnlyTheKey() throws Exception {
        assumeTrue(Epoll.isAvailable(), "TCP-MD5 needs epoll");
        new Pki(dir).secret("pcep.key", "a key");
        try (Daemon daemon = Daemon.start(file("pcep.md5.file = pcep.key"));
                EventLoops loops = new EventLoops(1)) {
            assertThat(dial(daemon, loops, "another", 500).cause()).isInstanceOf(ConnectTimeoutException.class);
            assertThat(dial(daemon, loops, "a key", 60_000).isSuccess()).isTrue();
        }
    }

    private static ChannelFuture dial(Daemon daemon, EventLoops loops, String key, int millis) {
        InetAddress local = InetAddress.getLoopbackAddress();
        return new Bootstrap()
                .group(loops.next())
                .channel(EpollSocketChannel.class)
                .option(EpollChannelOption.TCP_MD5SIG, Map.of(local, key.getBytes(StandardCharsets.UTF_8)))
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, millis)
                .handler(new ChannelInboundHandlerAdapter())
                .connect(local, daemon.pcepAddress().orElseThrow().port())
                .awaitUninterruptibly();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nodes.b.address = \"192.0.2.11\" | has the same address",
                "nodes.b.address = \"2001:db8::1\" | one IPv4 address",
                "links.spare { between = [a, b], id = 1 } | has the same id",
                "grid.first-thz = 193.11 | 12.5 GHz",
                "pcep { keepalive = 30s, dead = 30s } | longer than the keepalive",
                "pcep.keepalive = 1500ms | whole seconds",
                "pcep { md5.env = PATH, allow = [\"192.0.2.0/24\"] } | not ranges",
                "pcep.connect = [pce] | an IP address",
                "pcep.tls.certificate-file = x | whom to trust",
                "pcep.alow = [] | allow",
                "api.listen = \"127.0.0.1:4189\", pcep.listen = \"127.0.0.1\" | give PCEP another"
            })
    void mistakesInTheFileAreNamed(String mistake, String advice) {
        assertThatThrownBy(() -> file(mistake)).isInstanceOf(BadInput.class).hasMessageContaining(advice);
    }
}
