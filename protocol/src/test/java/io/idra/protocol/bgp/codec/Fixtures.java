package io.idra.protocol.bgp.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Message;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Messages spelt out in hexadecimal, so that no expected byte comes from the writer. */
final class Fixtures {
    static final Dialect OPTICAL = new Dialect(EnumSet.allOf(Family.class), true, false, false);
    static final Dialect ROUTER = new Dialect(Set.of(Family.IPV4_UNICAST, Family.IPV6_UNICAST), true, false, false);
    static final Dialect INTERNAL = new Dialect(ROUTER.families(), true, false, true);
    static final Dialect TWO_OCTET = new Dialect(ROUTER.families(), false, false, false);

    private Fixtures() {}

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    static ByteString bytes(String text) {
        return ByteString.copyFrom(hex(text));
    }

    static byte[] message(int type, String body) {
        return hex("ff".repeat(16) + String.format("%04x%02x", 19 + hex(body).length, type) + body);
    }

    static byte[] update(String withdrawn, String attributes, String nlri) {
        return message(
                2,
                String.format(
                        "%04x%s%04x%s%s", hex(withdrawn).length, withdrawn, hex(attributes).length, attributes, nlri));
    }

    static Message decode(byte[] bytes, Dialect dialect) throws MalformedMessageException {
        return Codec.decode(ByteBuffer.wrap(bytes), dialect);
    }

    static AsPath path(long... asns) {
        return AsPath.of(Arrays.stream(asns).mapToObj(Asn::new).toList());
    }

    static void assertBothWays(Message message, byte[] bytes, Dialect dialect) throws MalformedMessageException {
        assertThat(Codec.encode(message, dialect))
                .asHexString()
                .isEqualTo(HexFormat.of().withUpperCase().formatHex(bytes));
        assertThat(decode(bytes, dialect)).isEqualTo(message);
    }

    static void assertRefused(byte[] bytes, Dialect dialect, int code, int subcode) {
        assertThatThrownBy(() -> decode(bytes, dialect))
                .isInstanceOfSatisfying(
                        MalformedMessageException.class,
                        e -> assertThat(List.of(
                                        e.notification().code(),
                                        e.notification().subcode()))
                                .containsExactly(code, subcode));
    }
}
