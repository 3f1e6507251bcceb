package io.idra.server.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.host.Requests;
import io.idra.server.text.BadInput;
import io.idra.speaker.Speaker;
import io.idra.speaker.world.Recovered;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 5440's timers and its errors of the session, in virtual time. The speaker answers only when it is made to. */
class SessionTest {
    private static final String OPEN = "2001000c 01100008 200a2801";
    private static final String KEEPALIVE = "20020004";

    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    @BeforeEach
    void connect() throws BadInput {
        DaemonConfig config = ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                pcep.listen = "127.0.0.1"
                """, Path.of("."));
        Speaker speaker = new Speaker(config.domain(), Recovered.nothing(1), 1, 1);
        Requests requests = new Requests(tasks::add, () -> speaker.commands(1), () -> {});
        channel.freezeTime();
        Pce pce = new Pce(config.domain().name(), config.pcep().orElseThrow(), requests);
        new Session(pce, channel, new InetSocketAddress(InetAddress.getLoopbackAddress(), 1), false).begin();
        assertThat(heard()).contains("201e7800");
    }

    private void say(String hex) {
        // A byte at a time, as a stream may bring them.
        for (byte each : HexFormat.of().parseHex(hex.replace(" ", ""))) {
            if (channel.isOpen()) {
                channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {each}));
            }
        }
    }

    private String heard() {
        StringBuilder hex = new StringBuilder();
        for (ByteBuf out = channel.readOutbound(); out != null; out = channel.readOutbound()) {
            hex.append(ByteBufUtil.hexDump(out));
        }
        return hex.toString();
    }

    private void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            channel.advanceTimeBy(1, TimeUnit.SECONDS);
            channel.runScheduledPendingTasks();
        }
    }

    private void up() {
        say(OPEN + KEEPALIVE);
        assertThat(heard()).isEqualTo(KEEPALIVE);
    }

    private static String error(int type, int value) {
        return "2006000c0d1000080000%02x%02x".formatted(type, value);
    }

    private static String close(int reason) {
        return "2007000c0f100008%08x".formatted(reason);
    }

    private void assertEndsWith(String hex) {
        assertThat(heard()).endsWith(hex);
        assertThat(channel.isOpen()).isFalse();
    }

    @Test
    void anOpenIsAwaitedForAMinute() {
        pass(59);
        assertThat(heard()).isEmpty();
        pass(1);
        assertEndsWith(error(1, 2));
    }

    @Test
    void andSoIsTheFirstKeepalive() {
        say(OPEN);
        pass(60);
        assertEndsWith(KEEPALIVE + error(1, 7));
    }

    @Test
    void thePeersDeadTimerRunsFromItsLastMessage() {
        up();
        pass(39);
        assertThat(heard()).isEqualTo(KEEPALIVE);
        say(KEEPALIVE);
        pass(39);
        assertThat(channel.isOpen()).isTrue();
        pass(1);
        assertEndsWith(close(2));
    }

    @Test
    void aPeerThatSendsNoKeepalivesIsNotTimedOut() {
        say("2001000c 01100008 20002801" + KEEPALIVE);
        pass(300);
        assertThat(heard()).isEqualTo(KEEPALIVE.repeat(11));
    }

    @Test
    void otherTimersAreAcceptedOnce() {
        String proposal = "20060014 0d100008 00000104 01100008 20051400";
        say(OPEN + proposal);
        assertThat(heard()).contains("20051400");
        say(proposal);
        assertEndsWith(error(1, 6));
    }

    @ParameterizedTest
    @CsvSource({
        "20020004, 1, 1",
        "47455420, 1, 1",
        "20010004, 1, 1",
        "2001000c 01100008 400a2801, 1, 1",
        "20010014 01100010 200a2801 00220004 00000000, 10, 11",
        "200d0004, 25, 4"
    })
    void aBadStartEndsTheConnection(String hex, int type, int value) {
        say(hex);
        assertEndsWith(error(type, value));
    }

    @Test
    void aMalformedMessageEndsTheSession() {
        up();
        say("20030008 02100000");
        assertEndsWith(close(3));
    }

    @Test
    void fiveUnknownMessagesInAMinuteEndTheSession() {
        up();
        say("20630004".repeat(4));
        assertThat(heard()).isEqualTo(error(2, 0).repeat(4));
        pass(30);
        say(KEEPALIVE);
        pass(30);
        say("20630004".repeat(4));
        assertThat(channel.isOpen()).isTrue();
        say("20630004");
        assertEndsWith(close(5));
    }

    @Test
    void socketsAndTimersHaveATurnBetweenTwoComputations() {
        up();
        String request = "0212000c 00000020 0000000%d 0412000c c0000201 c0000202";
        say("20030034" + request.formatted(1) + request.formatted(2));
        for (int id = 1; id <= 2; id++) {
            while (!tasks.isEmpty()) {
                tasks.remove().run();
            }
            // NO-PATH, for an unknown source and destination.
            assertThat(heard())
                    .isEqualTo("20040020 0212000c 00000000 0000000%d 03100010 00000000 00010004 00000006"
                            .formatted(id)
                            .replace(" ", ""));
            channel.runScheduledPendingTasks();
        }
    }

    @Test
    void aSetThatStaysIncompleteIsGivenUpAfterAMinute() {
        up();
        say("2003002c 0b100010 00000001 00000001 00000002 0212000c 00000020 00000001 0412000c c0000201 c0000202");
        pass(30);
        say(KEEPALIVE);
        pass(30);
        assertThat(heard())
                .contains("20060020 0210000c 00000020 00000001 0d100010 00000700 00030004 00000002".replace(" ", ""));
        assertThat(channel.isOpen()).isTrue();
    }
}
