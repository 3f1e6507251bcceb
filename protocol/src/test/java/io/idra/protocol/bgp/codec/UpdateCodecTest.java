package io.idra.protocol.bgp.codec;

import static io.idra.protocol.bgp.codec.Fixtures.INTERNAL;
import static io.idra.protocol.bgp.codec.Fixtures.OPTICAL;
import static io.idra.protocol.bgp.codec.Fixtures.ROUTER;
import static io.idra.protocol.bgp.codec.Fixtures.TWO_OCTET;
import static io.idra.protocol.bgp.codec.Fixtures.assertBothWays;
import static io.idra.protocol.bgp.codec.Fixtures.assertRefused;
import static io.idra.protocol.bgp.codec.Fixtures.bytes;
import static io.idra.protocol.bgp.codec.Fixtures.decode;
import static io.idra.protocol.bgp.codec.Fixtures.message;
import static io.idra.protocol.bgp.codec.Fixtures.path;
import static io.idra.protocol.bgp.codec.Fixtures.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateCodecTest {
    private static final String ORIGIN = "400101 00 ";
    private static final String PATH = "400206 0201 0000fde8 ";
    private static final String HOP = "400304 c0000201 ";
    private static final String NLRI = "18 cb0071";
    private static final String OPTICAL_REACH = "900e 000e 0001f3 04 c0000201 00 01 0002 0807 ";
    private static final Nlri NETWORK = Nlri.ofIpv4(List.of(Prefix.parse("203.0.113.0/24")));
    private static final Nlri ROUTE =
            Nlri.ofRoutes(List.of(Wire.RouteNlri.newBuilder().setPathId(7).build()));

    private static Attributes.Builder basic() {
        return Attributes.builder().asPath(path(65000)).nextHop(bytes("c0000201"));
    }

    private static Update read(String attributes, String nlri, Dialect dialect) throws Exception {
        return (Update) decode(update("", attributes, nlri), dialect);
    }

    @Test
    void ipv4UnicastUsesTheClassicFields() throws Exception {
        Attributes attributes = basic().med(OptionalLong.of(0xffffffffL))
                .localPreference(OptionalLong.of(100))
                .communities(List.of(0xffffff01))
                .onlyToCustomer(new Asn(65000))
                .build();
        String rest = "800404 ffffffff 400504 00000064 c00804 ffffff01 c02304 0000fde8";
        assertBothWays(Update.announce(NETWORK, attributes), update("", ORIGIN + PATH + HOP + rest, NLRI), INTERNAL);
        Nlri gone = Nlri.ofIpv4(List.of(Prefix.parse("0.0.0.0/0"), Prefix.parse("10.128.0.0/9")));
        assertBothWays(Update.withdraw(gone), update("00 09 0a80", "", ""), ROUTER);
    }

    @Test
    void ipv6UnicastUsesTheMultiprotocolAttributes() throws Exception {
        String hop = "20010db8 00000000 00000000 00000001";
        Nlri nlri = Nlri.ofIpv6(List.of(Prefix.parse("2001:db8:0:1:8000::/65")));
        Attributes attributes = Attributes.builder()
                .asPath(path(65000))
                .multiprotocolNextHop(bytes(hop))
                .build();
        String prefix = "41 20010db8 00000001 80";
        assertBothWays(
                Update.announce(nlri, attributes),
                update("", "900e 001f 000201 10" + hop + "00" + prefix + ORIGIN + PATH, ""),
                ROUTER);
        assertBothWays(Update.withdraw(nlri), update("", "900f 000d 000201" + prefix, ""), ROUTER);
    }

    @Test
    void theOpticalFamilyHasTypedNlriAndItsOwnAttribute() throws Exception {
        Wire.OpticalAttribute optical = Wire.OpticalAttribute.newBuilder()
                .setRouteClass(Wire.RouteClass.PEER)
                .build();
        Attributes attributes = Attributes.optical(path(65000), RouterId.parse("192.0.2.1"), optical)
                .build();
        assertBothWays(
                Update.announce(ROUTE, attributes),
                update("", OPTICAL_REACH + ORIGIN + PATH + "80ff06 49445241 0801", ""),
                OPTICAL);
        assertBothWays(
                Update.withdraw(Nlri.ofPrefixes(NETWORK.ipv4())),
                update("", "900f 000e 0001f3 02 0008 0a04cb007100 1018", ""),
                OPTICAL);
    }

    @Test
    void unknownNlriTypesAreSkippedAndAreNoEndOfRib() throws Exception {
        assertThat(read("800f 0c 0001f3 09 0001 ff 01 0002 0807", "", OPTICAL)).isEqualTo(Update.withdraw(ROUTE));
        assertThat(read("800f 07 0001f3 09 0001 ff", "", OPTICAL)).isEqualTo(Update.withdraw(Nlri.NONE));
    }

    @Test
    void aFamilyThatWasNotAgreedIsIgnored() throws Exception {
        assertThat(read(OPTICAL_REACH + ORIGIN + PATH, "", ROUTER).announced()).isEqualTo(Nlri.NONE);
    }

    @Test
    void eachFamilyHasItsEndOfRib() throws Exception {
        assertBothWays(Update.endOfRib(Family.IPV4_UNICAST), message(2, "0000 0000"), OPTICAL);
        assertBothWays(Update.endOfRib(Family.OPTICAL), update("", "900f 0003 0001f3", ""), OPTICAL);
        assertThat(read("800f03 000201", "", ROUTER)).isEqualTo(Update.endOfRib(Family.IPV6_UNICAST));
    }

    @Test
    void aTwoOctetPeerGetsLargeNumbersInTheAs4Attributes() throws Exception {
        Attributes attributes = basic().asPath(path(65000, 65536))
                .others(List.of(new Attributes.Other(0xc0, 7, bytes("00010000 c0000209"))))
                .build();
        String wide = "c00706 5ba0 c0000209 c0110a 0202 0000fde8 00010000 c01208 00010000 c0000209";
        assertBothWays(
                Update.announce(NETWORK, attributes),
                update("", ORIGIN + "400206 0202 fde8 5ba0" + HOP + wide, NLRI),
                TWO_OCTET);
    }

    @ParameterizedTest
    @CsvSource({
        "c01106 0201 00010000, 65000 65536",
        "c0110e 0203 00000001 00000002 00000003, 65000 23456",
        "c01106 0201 00010000 c00706 fde8 c0000209 c01208 00010000 c0000209, 65000 23456",
        "c01106 0205 00010000, 65000 23456"
    })
    void anAs4PathIsMergedOnlyWhereItCanBeTrusted(String more, String path) throws Exception {
        Update update = read(ORIGIN + "400206 0202 fde8 5ba0" + HOP + more, NLRI, TWO_OCTET);
        assertThat(update.attributes().asPath()).hasToString(path);
    }

    @Test
    void unknownTransitiveAttributesAreKeptAsPartial() throws Exception {
        assertThat(read(ORIGIN + PATH + HOP + "c06301 aa 806401 bb", NLRI, ROUTER)
                        .attributes()
                        .others())
                .containsExactly(new Attributes.Other(0xe0, 0x63, bytes("aa")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "400101 03" + PATH + HOP,
                "400102 0000" + PATH + HOP,
                "c00101 00" + PATH + HOP,
                PATH + HOP,
                ORIGIN + HOP,
                ORIGIN + PATH,
                ORIGIN + "400202 0200" + HOP,
                ORIGIN + "400206 0202 0000fde8" + HOP,
                ORIGIN + "400207 0201 0000fde8 02" + HOP,
                ORIGIN + "400206 0501 0000fde8" + HOP,
                ORIGIN + "400206 0301 0000fde8" + HOP,
                ORIGIN + "400206 0201 00000000" + HOP,
                ORIGIN + PATH + "400305 c000020100",
                "800403 000000" + ORIGIN + PATH + HOP,
                "400500" + ORIGIN + PATH + HOP,
                "c00800" + ORIGIN + PATH + HOP,
                "c00805 0000000000" + ORIGIN + PATH + HOP,
                "800903 000000" + ORIGIN + PATH + HOP,
                "c01004 00000000" + ORIGIN + PATH + HOP,
                "c02008 0000000000000000" + ORIGIN + PATH + HOP,
                "c02303 000000" + ORIGIN + PATH + HOP,
                ORIGIN + PATH + HOP + "c00808 00",
                ORIGIN + PATH + HOP + "c0"
            })
    void aMalformedAttributeWithdrawsTheRoutes(String attributes) throws Exception {
        Update update = read(attributes, NLRI, INTERNAL);
        assertThat(update.withdrawn()).isEqualTo(NETWORK);
        assertThat(update.announced()).isEqualTo(Nlri.NONE);
        assertThat(update.fault()).isNotBlank();
    }

    @ParameterizedTest
    @ValueSource(strings = {"80ff05 49445241 08", "80ff04 58595a57", "c0ff04 49445241", ""})
    void opticalRoutesWithoutASoundAttributeAreWithdrawn(String attribute) throws Exception {
        Update update = read(attribute + ORIGIN + PATH + OPTICAL_REACH, "", OPTICAL);
        assertThat(update.withdrawn()).isEqualTo(ROUTE);
        assertThat(update.fault()).contains("OPTICAL");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "400601 00",
                "c00705 0000000000",
                "400504 00000064",
                "400501 00",
                "800901 00",
                "400101 02",
                "c01106 0201 00010000",
                "c0ff02 abcd"
            })
    void harmlessAttributesAreDiscarded(String extra) throws Exception {
        assertThat(read(ORIGIN + PATH + HOP + extra, NLRI, OPTICAL))
                .isEqualTo(Update.announce(NETWORK, basic().build()));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 21 c000020100, 10",
        "'', 18 c000, 10",
        "800f03 000201 800f03 000201, '', 1",
        "800f09 000201, '', 1",
        "800f02 0002, '', 9",
        "c00f03 000201, '', 4",
        "800e09 000201 04 c0000201 00, '', 9",
        "800f07 0001f3 01 0001 08, '', 9",
        "800f0b 0001f3 02 0005 0a03cb0071, '', 9",
        "406300, 18 cb0071, 2",
        "400101 07, '', 6"
    })
    void theSessionEndsWhenTheRoutesCannotBeTold(String attributes, String nlri, int subcode) {
        assertRefused(update("", attributes, nlri), OPTICAL, 3, subcode);
    }

    @Test
    void prependingStartsANewSegmentBeforeASetOrAFullOne() {
        Asn us = new Asn(9);
        AsPath set = new AsPath(List.of(new AsPath.Segment(true, path(1, 2).asns())));
        assertThat(set.prepend(us)).hasToString("9 {1 2}");
        assertThat(set.prepend(us).length()).isEqualTo(2);
        AsPath full = AsPath.of(Collections.nCopies(255, new Asn(1))).prepend(us);
        assertThat(full.segments()).hasSize(2);
        assertThat(full.first()).isEqualTo(us);
        assertThat(path(1).prepend(us)).isEqualTo(path(9, 1));
    }
}
