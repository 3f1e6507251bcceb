package io.idra.protocol.bgp.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodecPropertiesTest {
    @Property(tries = 300, seed = "4271")
    void aStreamReadsBackHoweverItIsCut(@ForAll long seed) throws Exception {
        RandomMessages source = new RandomMessages(seed);
        List<Message> sent = source.list(1, 8, source::message);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        sent.forEach(message -> stream.writeBytes(Codec.encode(message, source.dialect)));
        assertThat(read(stream.toByteArray(), source)).isEqualTo(sent);
    }

    @Property(tries = 300, seed = "7606")
    void damageGivesATypedErrorOrMessagesThatCanBePassedOn(@ForAll long seed) {
        RandomMessages source = new RandomMessages(seed);
        SplittableRandom random = source.random;
        byte[] sound = Codec.encode(source.message(), source.dialect);
        Dialect roomy = new Dialect(source.dialect.families(), true, true, true);
        for (int round = 0; round < 100; round++) {
            byte[] bytes =
                    Arrays.copyOf(sound, random.nextInt(4) == 0 ? random.nextInt(19, sound.length + 9) : sound.length);
            ByteBuffer.wrap(bytes).putShort(16, (short) bytes.length);
            for (int hits = random.nextInt(4); hits > 0; hits--) {
                int end = random.nextBoolean() ? Math.min(bytes.length, 80) : bytes.length;
                bytes[random.nextInt(15, end)] = (byte) random.nextInt(random.nextBoolean() ? 20 : 256);
            }
            try {
                for (Message message : read(bytes, source)) {
                    assertThat(Codec.encode(message, roomy)).hasSize(Codec.size(message, roomy));
                }
            } catch (MalformedMessageException e) {
                assertThat(e.notification().code()).isBetween(1, 3);
                assertThat(Codec.encode(e.notification(), Dialect.INITIAL).length)
                        .isLessThanOrEqualTo(4096);
            }
        }
    }

    @Property(tries = 100, seed = "4760")
    void eachNlriAddsExactlyItsOwnSize(@ForAll long seed) {
        RandomMessages source = new RandomMessages(seed);
        Family family = source.family();
        Update first = source.announcement(family);
        Nlri more = source.nlri(family);
        int expected = UpdateSize.of(first)
                + more.routes().stream().mapToInt(UpdateSize::ofRoute).sum()
                + more.prefixes().stream().mapToInt(UpdateSize::ofPrefix).sum()
                + Stream.concat(more.ipv4().stream(), more.ipv6().stream())
                        .mapToInt(UpdateSize::ofUnicast)
                        .sum();
        Update both = Update.announce(first.announced().plus(more), first.attributes());
        assertThat(Codec.encode(both, new Dialect(source.dialect.families(), true, true, true)))
                .hasSize(expected);
    }

    /** Each chunk is wiped after use, as a pooled buffer would be. */
    private static List<Message> read(byte[] stream, RandomMessages source) throws MalformedMessageException {
        Framer framer = new Framer();
        List<Message> messages = new ArrayList<>();
        for (int from = 0; from < stream.length; ) {
            int to = Math.min(stream.length, from + 1 + source.random.nextInt(source.random.nextBoolean() ? 20 : 5000));
            byte[] piece = Arrays.copyOfRange(stream, from, to);
            ByteBuffer chunk = ByteBuffer.wrap(piece);
            for (ByteBuffer frame = framer.next(chunk, 4096); frame != null; frame = framer.next(chunk, 4096)) {
                messages.add(Codec.decode(frame, source.dialect));
            }
            Arrays.fill(piece, (byte) 0);
            from = to;
        }
        return messages;
    }
}
