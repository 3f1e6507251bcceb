package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import com.code_intelligence.jazzer.junit.FuzzTest;
import com.google.protobuf.ByteString;
import io.idra.lab.virtual.Conditions;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.PcepConfig;
import io.idra.server.host.Requests;
import io.idra.server.pcep.PcepSessions;
import io.idra.server.text.BadInput;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.slf4j.LoggerFactory;

/** Whatever a PCEP peer sends, the daemon meets no internal error, what it sends can be read, and lit lightpaths stay. */
class PcepFuzz {
    private static final List<String> STRATEGIES = List.of("idra-plus", "idtp");
    private static final PcepConfig CONFIG = config();

    /** Requests change nothing, so they share a network. */
    private static final Map<String, Trio> UNTOUCHED = new HashMap<>();

    private static PcepConfig config() {
        try {
            return ConfigFile.read("""
                            domain { name = hub, asn = 64502, router-id = "192.0.2.2" }
                            pcep { listen = "127.0.0.1", initiate = ["127.0.0.1"], max-lightpaths = 3 }
                            nodes { w.address = "10.0.0.1", e.address = "10.0.0.2" }
                            links { inside { id = 1, between = [w, e] }, beside { id = 2, between = [w, e] } }
                            links.hub-good { id = 3, between = [w, e] }
                            """, Path.of(".")).pcep().orElseThrow();
        } catch (BadInput e) {
            throw new AssertionError(e);
        }
    }

    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws PcepException {
        Choices choices = new Choices(input);
        int flags = choices.below(16);
        List<byte[]> stream = new ArrayList<>();
        if ((flags & 1) == 0) {
            Open open = new Open(0, 0, 1, OptionalInt.of(5), (flags & 2) == 0, List.of(), true);
            stream.add(Message.of(Message.OPEN, open.toObject()).encode());
            stream.add(Message.of(Message.KEEPALIVE).encode());
        }
        while (choices.remain()) {
            stream.add((flags & 4) == 0 ? framed(choices) : choices.rest());
        }
        String strategy = STRATEGIES.get(flags >> 3);
        boolean changes = (flags & 4) != 0 || stream.stream().anyMatch(message -> message[1] == Message.INITIATE);
        Trio trio = changes ? trio(strategy) : UNTOUCHED.computeIfAbsent(strategy, PcepFuzz::trio);

        Logger log = (Logger) LoggerFactory.getLogger("io.idra");
        Level level = log.getLevel();
        ListAppender<ILoggingEvent> errors = new ListAppender<>();
        errors.start();
        log.setLevel(Level.ERROR);
        log.addAppender(errors);
        try {
            converse(trio, stream);
        } finally {
            log.detachAppender(errors);
            log.setLevel(level);
        }
        assertThat(errors.list)
                .map(error -> ThrowableProxyUtil.asString(error.getThrowableProxy()))
                .isEmpty();
        trio.assertUndisturbed();
    }

    private static Trio trio(String strategy) {
        return new Trio(strategy, Conditions.IDEAL).light();
    }

    /** A type and a count, and for each object a class, flags, a length in words and a body. */
    private static byte[] framed(Choices choices) {
        int type = choices.below(16);
        List<PcepObject> objects = new ArrayList<>();
        for (int count = choices.below(32); count > 0; count--) {
            int classCode = choices.below(64);
            int flags = choices.below(256);
            int length = 4 * choices.below(256);
            byte[] body = choices.bytes(length);
            objects.add(new PcepObject(
                    classCode, flags >> 4, (flags & 2) != 0, ByteString.copyFrom(body, 0, body.length & ~3)));
        }
        return new Message(type, objects).encode();
    }

    private static void converse(Trio trio, List<byte[]> stream) throws PcepException {
        Deque<Runnable> tasks = new ArrayDeque<>();
        EmbeddedChannel channel = new EmbeddedChannel();
        Requests requests = new Requests(tasks::add, trio.hub::ask, () -> trio.hub.command(nothing -> {}));
        PcepSessions.begin(trio.hub.name(), CONFIG, requests, channel);
        for (byte[] bytes : stream) {
            if (channel.isOpen()) {
                channel.writeInbound(Unpooled.wrappedBuffer(bytes));
            }
            while (!tasks.isEmpty()) {
                while (!tasks.isEmpty()) {
                    tasks.remove().run();
                    channel.runPendingTasks();
                }
                trio.run(100);
            }
        }
        for (ByteBuf sent = channel.readOutbound(); sent != null; sent = channel.readOutbound()) {
            Message message = Message.decode(ByteBufUtil.getBytes(sent));
            for (PcepObject route : message.all(ObjectClass.ERO)) {
                assertThat(Routes.write(ObjectClass.ERO, Routes.read(route))).isEqualTo(route);
            }
        }
        channel.finishAndReleaseAll();
    }
}
