package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Fixtures.OPTICAL;
import static io.idra.protocol.bgp.codec.Fixtures.ROUTER;
import static io.idra.protocol.bgp.codec.Fixtures.assertBothWays;
import static io.idra.protocol.bgp.codec.Fixtures.assertRefused;
import static io.idra.protocol.bgp.codec.Fixtures.bytes;
import static io.idra.protocol.bgp.codec.Fixtures.decode;
import static io.idra.protocol.bgp.codec.Fixtures.hex;
import static io.idra.protocol.bgp.codec.Fixtures.message;
import static io.idra.protocol.bgp.codec.Fixtures.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.wire.Wire;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
    private static final RouterId ID = RouterId.parse("192.0.2.1");

    @Test
    void aPlainKeepaliveIsTheBareHeader() throws Exception {
        assertBothWays(Keepalive.PLAIN, hex("ffffffffffffffffffffffffffffffff 0013 04"), Dialect.INITIAL);
    }

    @Test
    void pathStateAndSignallingNeedTheOpticalCapability() throws Exception {
        Keepalive state = new Keepalive(Wire.PathState.newBuilder().addPathId(7).build());
        assertBothWays(state, message(4, "1a0107"), OPTICAL);
        assertBothWays(new Signalling(true, bytes("2200")), message(240, "80 2200"), OPTICAL);
        assertRefused(message(4, "1a0107"), ROUTER, 1, 2);
        assertRefused(message(240, "00 2200"), ROUTER, 1, 3);
        assertThatThrownBy(() -> Codec.encode(state, ROUTER)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anOpenCarriesEveryCapability() throws Exception {
        Set<Family> optical = Set.of(Family.OPTICAL);
        Capabilities all = new Capabilities(
                Set.of(Family.IPV4_UNICAST, Family.OPTICAL),
                true,
                true,
                true,
                new Capabilities.GracefulRestart(true, 60, optical, optical),
                Capabilities.Role.CUSTOMER,
                Capabilities.Optical.of("lyon"));
        String capabilities =
                "0104 00010001 0104 000100f3 0200 0600 0901 03 4006 803c 0001f380 4104 00010000 ef0b 49445241 01 0a046c796f6e";
        assertBothWays(
                new Open(new Asn(65536), 30, ID, all),
                message(1, "04 5ba0 001e c0000201 30 022e" + capabilities),
                Dialect.INITIAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00",
                // An unknown capability, and somebody else's 239, in a parameter each.
                "0c 0202 4600 0206 ef04 58595a57",
                // RFC 9072.
                "ff ff 0009 02 0006 0104 00010001"
            })
    void anOpenThatOffersNothingElseMeansIpv4Unicast(String parameters) throws Exception {
        Capabilities plain = new Capabilities(Set.of(Family.IPV4_UNICAST), false, false, false, null, null, null);
        assertThat(decode(message(1, "04 fde8 00b4 c0000201" + parameters), Dialect.INITIAL))
                .isEqualTo(new Open(new Asn(65000), 180, ID, plain));
    }

    @Test
    void extendedParametersAreWrittenOnlyWhenNeeded() throws Exception {
        for (int letters = 225; letters <= 247; letters++) {
            Open open = new Open(
                    new Asn(1),
                    0,
                    ID,
                    new Capabilities(
                            Set.of(Family.OPTICAL),
                            false,
                            false,
                            false,
                            null,
                            null,
                            Capabilities.Optical.of("x".repeat(letters))));
            byte[] bytes = Codec.encode(open, Dialect.INITIAL);
            int classicLength = 2 + 6 + 2 + 5 + 3 + letters;
            assertThat(bytes[29]).isEqualTo((byte) (classicLength <= 255 ? 2 : 255));
            assertThat(decode(bytes, Dialect.INITIAL)).isEqualTo(open);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 03 fde8 00b4 c0000201 00, 2, 1",
        "1, 04 fde8 00b4 c0000201, 1, 2",
        "1, 04 fde8 00b4 c0000201 02 0100, 2, 4",
        "1, 04 fde8 00b4 c0000201 05 0200, 2, 0",
        "1, 04 fde8 00b4 c0000201 06 0204 4102fde8, 2, 0",
        "1, 04 fde8 00b4 c0000201 08 0206 090100 090103, 2, 11",
        "2, 0000 00, 1, 2",
        "2, 0005 0000, 3, 1",
        "3, 06, 1, 2",
        "4, 1a05, 3, 0",
        "5, 000100, 1, 2",
        "6, 00, 1, 3",
        "240, '', 1, 2"
    })
    void eachErrorHasItsNotification(int type, String body, int code, int subcode) {
        assertRefused(message(type, body), OPTICAL, code, subcode);
    }

    @Test
    void aRouteRefreshNamesItsFamily() throws Exception {
        assertBothWays(RouteRefresh.of(Family.IPV6_UNICAST), message(5, "0002 00 01"), ROUTER);
    }

    @Test
    void aShutdownCarriesItsText() throws Exception {
        assertBothWays(
                Notification.withText(ErrorCode.ADMINISTRATIVE_SHUTDOWN, "bye"), message(3, "0602 03 627965"), ROUTER);
    }

    @Test
    void shutdownTextIsCutBetweenCharacters() {
        assertThat(Notification.withText(ErrorCode.ADMINISTRATIVE_RESET, "é".repeat(200))
                        .text())
                .isEqualTo("é".repeat(127));
    }

    @ParameterizedTest
    @CsvSource({"05 611b5b0a62, a?[?b", "04 61e280ae, a?", "02 c328, ''", "09 61, ''", "'', ''"})
    void aPeersTextIsSafeToPrint(String data, String text) {
        assertThat(new Notification(6, 2, bytes(data)).text()).isEqualTo(text);
    }

    @Test
    void anUnreadableTextIsMentionedAndAnEmptyOneIsNot() {
        assertThat(new Notification(6, 2, bytes("02 c328")).toString()).contains("not UTF-8");
        assertThat(new Notification(6, 2, bytes("00"))).hasToString("administrative shutdown");
    }

    @Test
    void onlyAgreedExtendedMessagesExceed4096Bytes() throws Exception {
        Dialect extended = new Dialect(OPTICAL.families(), true, true, false);
        byte[] bytes = update("18c00002".repeat(1100), "", "");
        Message update = decode(bytes, extended);
        assertThat(Codec.encode(update, extended)).isEqualTo(bytes);
        assertRefused(bytes, OPTICAL, 1, 2);
        assertThatThrownBy(() -> Codec.encode(update, OPTICAL)).hasMessageContaining("4096");
        assertRefused(message(4, "0801".repeat(2100)), extended, 1, 2);
    }

    @Test
    void aSignalThatNeverEndsIsRefusedAtOneMebibyte() throws Exception {
        SignalAssembler assembler = new SignalAssembler();
        Signalling part = new Signalling(true, ByteString.copyFrom(new byte[1024]));
        for (int i = 0; i < 1024; i++) {
            assertThat(assembler.add(part)).isNull();
        }
        assertThatThrownBy(() -> assembler.add(part)).isInstanceOf(MalformedMessageException.class);
    }
}
