package io.idra.protocol.address;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, 192.0.2.1/32",
        "192.0.2.255/25, 192.0.2.128/25",
        "9.9.9.9/0, 0.0.0.0/0",
        "2001:DB8:0:0:0:0:0:1, 2001:db8::1/128",
        "2001:db8::ffff:0:0:0/65, 2001:db8:0:0:8000::/65",
        "::/0, ::/0"
    })
    void aPrefixLosesItsHostBitsAndIsWrittenInTheCanonicalForm(String text, String canonical) {
        assertThat(Prefix.parse(text)).hasToString(canonical).isEqualTo(Prefix.parse(canonical));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "localhost",
                "10.1",
                "10.0.0.0/33",
                "10.0.0.0/",
                "10.0.0.0/-1",
                "::/129",
                "fe80::1%eth0",
                "256.0.0.1"
            })
    void otherTextIsNoPrefix(String text) {
        assertThatThrownBy(() -> Prefix.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aPrefixContainsOnlyLongerOnesOfItsOwnFamily() {
        assertThat(Stream.of("10.0.0.0/8", "10.255.0.1", "10.0.0.0/7", "11.0.0.0/8", "a00::/8")
                        .map(Prefix::parse)
                        .map(Prefix.parse("10.0.0.0/8")::contains))
                .containsExactly(true, true, false, false, false);
    }

    /** The first two are RFC 5396's example. */
    @ParameterizedTest
    @CsvSource({"65546, 65546", "1.10, 65546", "AS64512, 64512", "65535.65535, 4294967295"})
    void anAsNumberIsReadInEitherForm(String text, long value) {
        assertThat(Asn.parse(text).value()).isEqualTo(value);
        assertThat(Asn.ofBits(Asn.parse(text).bits()).value()).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "4294967296", "1.65536", "1.2.3"})
    void otherTextIsNoAsNumber(String text) {
        assertThatThrownBy(() -> Asn.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
}
