package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.Framer;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.bgp.codec.SignalAssembler;
import io.idra.server.text.Printable;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** Any stream gives messages or a NOTIFICATION, and what is written of those messages reads back the same. */
class CodecFuzz {
    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws MalformedMessageException {
        Choices choices = new Choices(input);
        int flags = choices.below(32);
        Dialect dialect = new Dialect(
                (flags & 1) == 0 ? EnumSet.allOf(Family.class) : EnumSet.of(Family.IPV4_UNICAST),
                (flags & 2) == 0,
                (flags & 4) == 0,
                (flags & 8) != 0);
        int piece = 1 + choices.below(256);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        while (choices.remain()) {
            stream.writeBytes((flags & 16) == 0 ? framed(choices) : choices.rest());
        }
        for (Message message : read(stream.toByteArray(), piece, dialect)) {
            assertReadsBack(message, dialect);
        }
    }

    /** A type, a length and a body, behind a sound header. A length of 255 takes all that is left. */
    static byte[] framed(Choices choices) {
        int type = choices.below(256);
        int length = choices.below(256);
        byte[] body = length == 255 ? choices.rest() : choices.bytes(length);
        int total = Message.HEADER_BYTES + body.length;
        return ByteBuffer.allocate(total)
                .putLong(-1)
                .putLong(-1)
                .putShort((short) total)
                .put((byte) type)
                .put(body)
                .array();
    }

    private static List<Message> read(byte[] stream, int piece, Dialect dialect) {
        List<Message> messages = new ArrayList<>();
        Framer framer = new Framer();
        SignalAssembler signals = new SignalAssembler();
        try {
            for (int at = 0; at < stream.length; at += piece) {
                ByteBuffer chunk = ByteBuffer.wrap(stream, at, Math.min(piece, stream.length - at));
                for (ByteBuffer frame; (frame = framer.next(chunk, dialect.maxMessageBytes())) != null; ) {
                    Message message = Codec.decode(frame, dialect);
                    messages.add(message);
                    if (message instanceof Signalling part) {
                        signals.add(part);
                    }
                }
            }
        } catch (MalformedMessageException e) {
            assertThat(Codec.encode(e.notification(), dialect).length).isLessThanOrEqualTo(Message.MAX_BYTES);
        }
        return messages;
    }

    private static void assertReadsBack(Message message, Dialect dialect) throws MalformedMessageException {
        byte[] written;
        try {
            written = Codec.encode(message, dialect);
        } catch (IllegalArgumentException mayBeReadButNotSent) {
            return;
        }
        Message again = Codec.decode(ByteBuffer.wrap(written), dialect);
        if (message instanceof Update update) {
            assertThat(essence((Update) again)).isEqualTo(essence(update));
        } else if (message instanceof Open open) {
            assertThat(((Open) again).asn()).isEqualTo(open.asn());
        } else if (message instanceof Notification notification) {
            assertThat(again.toString()).isEqualTo(Printable.of(notification.toString()));
        } else {
            assertThat(Codec.encode(again, dialect)).isEqualTo(written);
        }
    }

    /** Writing may regroup an AS path, and drops the attributes of a message that announces nothing. */
    private static List<Object> essence(Update update) {
        Attributes attributes = update.announced().isEmpty() ? Attributes.NONE : update.attributes();
        return List.of(
                update.withdrawn(),
                update.announced(),
                attributes.asPath().asns(),
                attributes.communities(),
                attributes.med());
    }
}
