package io.idra.server.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import com.linecorp.armeria.common.util.EventLoopGroups;
import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Timeout(120)
class TransportTest {
    private static final InetAddress LOOPBACK = InetAddresses.forString("127.0.0.1");
    private static final InetAddress OTHER_LOOPBACK = InetAddresses.forString("127.0.0.2");
    private static final int MESSAGE_BYTES = 4096;

    private final EventLoopGroup group = EventLoopGroups.newEventLoopGroup(1, true);
    private final EventLoop loop = group.next();
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final Map<String, InetAddress> names = new ConcurrentHashMap<>();
    private final CountDownLatch slowName = new CountDownLatch(1);
    private final AtomicInteger unsent = new AtomicInteger();
    private final AtomicLong digested = new AtomicLong();
    private Transport transport;
    private int port;

    /** Notes what it hears, and sends numbered messages. */
    private final class Script implements SessionLayer {
        private long connections;

        @Override
        public long accepted(List<Name> candidates) {
            heard.add("accepted " + candidates);
            return ++connections;
        }

        @Override
        public void connected(long connection) {
            heard.add("connected " + connection);
        }

        @Override
        public void closed(long connection, String reason) {
            heard.add("closed " + connection + ": " + reason);
        }

        @Override
        public void received(long connection, ByteBuffer bytes) {
            if (bytes.get(bytes.position()) == 0) {
                // A flood, which takes far longer to process than to send.
                Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(20L * bytes.remaining()));
                digested.addAndGet(bytes.remaining());
                return;
            }
            String text = UTF_8.decode(bytes).toString();
            if (text.equals("!")) {
                throw new IllegalStateException("a planted bug");
            }
            heard.add("received " + connection + ": " + text);
        }

        @Override
        public byte[] nextMessage(long connection) {
            return unsent.get() == 0
                    ? null
                    : ByteBuffer.allocate(MESSAGE_BYTES)
                            .putInt(unsent.decrementAndGet())
                            .array();
        }

        @Override
        public void proceed() {}
    }

    private static PeerConfig peer(String name, String host, int port) {
        return new PeerConfig(
                Name.of(name),
                new Asn(64513),
                host,
                port,
                Relation.PEER,
                false,
                "",
                OptionalInt.empty(),
                ExportConfig.everything(Grid.of(1, 50, 193.1)),
                List.of());
    }

    private InetAddress[] resolve(String host) throws UnknownHostException {
        if (host.equals("slow.test")) {
            Uninterruptibles.awaitUninterruptibly(slowName);
        }
        if (!names.containsKey(host)) {
            throw new UnknownHostException(host);
        }
        return new InetAddress[] {names.get(host)};
    }

    private void start(InetAddress local, PeerConfig... peers) throws IOException {
        PeerAddresses addresses = new PeerAddresses(loop, List.of(peers), this::resolve);
        transport = new Transport(Name.of("paris"), loop, new InetSocketAddress(local, 0), addresses, new Script());
        port = transport.bind();
        onLoop(transport::accept);
    }

    private void onLoop(Runnable task) {
        loop.submit(task).syncUninterruptibly();
    }

    @AfterEach
    void stop() {
        slowName.countDown();
        group.shutdownGracefully(0, 0, TimeUnit.SECONDS).syncUninterruptibly();
    }

    @Test
    void aCallerMayBeAnyPeerAtItsAddress() throws Exception {
        names.put("lille.test", LOOPBACK);
        start(LOOPBACK, peer("lyon", "127.0.0.1", 1), peer("nice", "127.0.0.2", 1), peer("lille", "lille.test", 1));
        try (Socket socket = new Socket(LOOPBACK, port)) {
            socket.getOutputStream().write('a');
            assertThat(heard.take()).isEqualTo("accepted [lyon, lille]");
            assertThat(heard.take()).isEqualTo("received 1: a");
        }
        assertThat(heard.take()).isEqualTo("closed 1: the peer closed the connection");
    }

    @Test
    void aStrangerIsTurnedAwayUntilAPeersNameMovesThere() throws Exception {
        names.put("lyon.test", OTHER_LOOPBACK);
        start(LOOPBACK, peer("lyon", "lyon.test", 1));
        try (Socket socket = new Socket(LOOPBACK, port)) {
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(heard).isEmpty();

        names.put("lyon.test", LOOPBACK);
        await().atMost(Duration.ofMinutes(1)).until(() -> {
            new Socket(LOOPBACK, port).close();
            return heard.contains("accepted [lyon]");
        });
    }

    @Test
    void aNameThatHangsHoldsUpNoOtherPeer() throws Exception {
        start(LOOPBACK);
        try (ServerSocket lyon = new ServerSocket(0, 1, LOOPBACK)) {
            onLoop(() -> transport.dial(1, peer("nice", "slow.test", 1)));
            onLoop(() -> transport.dial(2, peer("lyon", "127.0.0.1", lyon.getLocalPort())));
            assertThat(heard.take()).isEqualTo("connected 2");
            slowName.countDown();
            assertThat(heard.take()).isEqualTo("closed 1: cannot resolve slow.test");
        }
    }

    @Test
    void aRefusedDialSaysSo() throws Exception {
        start(LOOPBACK);
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(LOOPBACK, 0));
            onLoop(() -> transport.dial(7, peer("lyon", "127.0.0.1", notListening.getLocalPort())));
            assertThat(heard.take()).isEqualTo("closed 7: connection refused");
        }
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "needs 127.0.0.2")
    void aDialComesFromTheListenAddressAndEndsWithItsFarewell() throws Exception {
        start(OTHER_LOOPBACK);
        try (ServerSocket lyon = new ServerSocket(0, 1, LOOPBACK)) {
            onLoop(() -> transport.dial(7, peer("lyon", "127.0.0.1", lyon.getLocalPort())));
            try (Socket socket = lyon.accept()) {
                assertThat(socket.getInetAddress()).isEqualTo(OTHER_LOOPBACK);
                assertThat(heard.take()).isEqualTo("connected 7");
                onLoop(() -> transport.close(7, ByteString.copyFromUtf8("cease")));
                assertThat(socket.getInputStream().readAllBytes())
                        .asString(UTF_8)
                        .isEqualTo("cease");
            }
        }
    }

    @Test
    void messagesArePulledNoFasterThanThePeerReadsThem() throws Exception {
        int messages = 16_384;
        start(LOOPBACK, peer("lyon", "127.0.0.1", 1));
        try (Socket socket = new Socket(LOOPBACK, port)) {
            assertThat(heard.take()).startsWith("accepted");
            unsent.set(messages);
            onLoop(() -> transport.send(1));
            // Each round trip is a turn of the loop, in which a transport without back-pressure would send a burst.
            for (int turn = 0; turn < 1000; turn++) {
                socket.getOutputStream().write('k');
                assertThat(heard.take()).isEqualTo("received 1: k");
            }
            assertThat(unsent.get()).isGreaterThan(messages / 2);

            for (int expected = messages - 1; expected >= 0; expected--) {
                assertThat(ByteBuffer.wrap(socket.getInputStream().readNBytes(MESSAGE_BYTES))
                                .getInt())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void aFloodIsReadNoFasterThanItIsProcessedAndOthersGetTheirTurn() throws Exception {
        start(LOOPBACK, peer("lyon", "127.0.0.1", 1));
        try (Socket flood = new Socket(LOOPBACK, port);
                Socket other = new Socket(LOOPBACK, port)) {
            assertThat(List.of(heard.take(), heard.take())).containsOnly("accepted [lyon]");
            flood.setSendBufferSize(1 << 16);
            byte[] mebibyte = new byte[1 << 20];
            for (long sent = 1; sent <= 64; sent++) {
                flood.getOutputStream().write(mebibyte);
                assertThat((sent << 20) - digested.get())
                        .as("no more than the kernel's buffers hold")
                        .isLessThan(40 << 20);
                if (sent == 8) {
                    other.getOutputStream().write('a');
                }
            }
            assertThat(heard).containsExactly("received 2: a");
        }
    }

    @Test
    void aBugInHandlingBytesCostsOnlyThatConnection() throws Exception {
        start(LOOPBACK, peer("lyon", "127.0.0.1", 1));
        try (Socket unlucky = new Socket(LOOPBACK, port);
                Socket other = new Socket(LOOPBACK, port)) {
            assertThat(List.of(heard.take(), heard.take())).containsOnly("accepted [lyon]");
            unlucky.getOutputStream().write('!');
            assertThat(unlucky.getInputStream().read()).isEqualTo(-1);
            assertThat(heard.take()).isEqualTo("closed 1: an internal error; see the log");
            other.getOutputStream().write('a');
            assertThat(heard.take()).isEqualTo("received 2: a");
        }
    }

    @Test
    void onePeerMayOpenOnlySoManyConnections() throws Exception {
        start(LOOPBACK, peer("lyon", "127.0.0.1", 1));
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < 9; i++) {
                sockets.add(new Socket(LOOPBACK, port));
            }
            assertThat(sockets.get(8).getInputStream().read()).isEqualTo(-1);
            assertThat(heard).hasSize(8);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }
}
