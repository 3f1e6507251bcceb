package io.idra.protocol.pcep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bytes that are laid out from the RFCs' figures, or that FRR's pathd sent. */
class PcepCodecTest {
    private static final NavigableSet<Long> GRID =
            new TreeSet<>(List.of(193_000_000L, 193_050_000L, 193_100_000L, 193_150_000L, 193_200_000L));

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    private static PcepObject object(int classCode, int type, String hex) {
        return new PcepObject(classCode, type, true, ByteString.copyFrom(bytes(hex)));
    }

    private static void assertBody(PcepObject object, String hex) {
        assertThat(object.body().toByteArray()).isEqualTo(bytes(hex));
    }

    @ParameterizedTest
    @CsvSource({
        // RFC 6205, appendix A.
        "193350000, 50000, 24000005",
        "191350000, 50000, 2400ffdd",
        "193100000, 100000, 22000000",
        // Spacings that have no code, or that miss 193.1 THz, take the widest that fits.
        "193300000, 200000, 22000002",
        "193062500, 37500, 2800fffd",
        "193150000, 100000, 24000001"
    })
    void aLabelCountsSpacingsFromTheAnchor(int frequencyMhz, int spacingMhz, String hex) {
        Lambda label = new Lambda(Integer.parseUnsignedInt(hex, 16));
        assertThat(Lambda.of(frequencyMhz, spacingMhz)).contains(label);
        assertThat(label.frequencyMhz()).isEqualTo(frequencyMhz);
    }

    @Test
    void aFrequencyOffTheRasterHasNoLabel() {
        assertThat(Lambda.of(193_106_250, 50_000)).isEmpty();
    }

    @Test
    void pathdsOpenAndRequestAreRead() throws PcepException {
        Open open = Open.read(Message.decode(
                        bytes("2001002801100024201e78000010000400000001002200100000000101000000001a000400000004"))
                .objects()
                .get(0));
        assertThat(List.of(open.keepaliveSeconds(), open.deadSeconds())).containsExactly(30, 120);
        assertThat(open.setUpTypes()).containsExactly(1);
        assertThat(open.offers(Open.UPDATES)).isTrue();

        byte[] sent = bytes(
                "20030038021200140000008000000001001c0004000000010412000cc0000201c00002090510000847c350000610000c0000000241200000");
        Message request = Message.decode(sent);
        assertThat(request.encode()).isEqualTo(sent);
        assertThat(Rp.read(request.objects().get(0)).setUpType()).isEqualTo(1);
        Constraints asked = Constraints.read(request);
        assertThat(asked.ends().orElseThrow().destination().place()).hasToString("192.0.2.9");
        assertThat(asked.bytesPerSecond()).isEqualTo(100_000);
        assertThat(asked.metrics()).containsExactly(new Metric(Metric.TE, false, false, 10));
    }

    @Test
    void anOpenIsWrittenWithItsCapabilities() {
        assertThat(Message.of(Message.OPEN, new Open(30, 120, 7, OptionalInt.of(5), true, List.of(0), false).toObject())
                        .encode())
                .isEqualTo(bytes("20010028 01100024 201e7807 00100004 00000005 00220005 00000001 00000000"
                        + "002d0004 00000000"));
    }

    @Test
    void aRouteIsWrittenAndReadBack() throws PcepException {
        Place link = Place.of(Prefix.parse("192.0.2.11"), 7);
        List<Subobject> route = List.of(
                new Subobject.At(false, link, 0),
                new Subobject.Label(false, true, new Lambda(0x2400ffdd)),
                new Subobject.Allocation(link, LabelSet.of(List.of(new Lambda(0x24000005)))),
                new Subobject.As(true, 64513),
                new Subobject.As(true, 4_200_000_000L),
                new Subobject.At(true, Place.of(Prefix.parse("2001:db8::1")), 0));
        PcepObject written = Routes.write(ObjectClass.ERO, route);
        assertBody(
                written,
                "040c0000 c000020b 00000007  03088002 2400ffdd"
                        + "23200000 000a001c 00000000 03000000 c000020b 00000007 00010008 24000005"
                        + "a004fc01  85080000 fa56ea00  8214 20010db8000000000000000000000001 8000");
        assertThat(Routes.read(written)).isEqualTo(route);
    }

    @Test
    void exclusionsAreRead() throws PcepException {
        assertThat(Routes.read(object(17, 1, "00000000 0108c000 02001801  a2080000 00090002  2004fc01  08040000")))
                .containsExactly(
                        new Subobject.At(false, Place.of(Prefix.parse("192.0.2.0/24")), Subobject.NODE),
                        new Subobject.Risk(true, 9),
                        new Subobject.As(false, 64513),
                        new Subobject.Unknown(false, 8));
    }

    @Test
    void theReasonsForNoPathHaveTheirBits() {
        Set<NoPath.Why> why =
                Set.of(NoPath.Why.UNKNOWN_DESTINATION, NoPath.Why.NO_RESOURCE, NoPath.Why.NO_ENDPOINT_LABEL_IN_RANGE);
        assertBody(new NoPath(why, true, Optional.empty()).toObject(), "00800000 00010004 00024002");
    }

    @ParameterizedTest
    @CsvSource({
        "0002000c 2400fffe 22000001, 193000000 193200000",
        "10010008 24000000, 193000000 193050000 193150000 193200000",
        "2002000c 2400ffff 24000001, 193050000 193100000 193150000",
        "3002000c 2400ffff 24000001, 193000000 193200000",
        "4005000c 2400fffe 58000000, 193050000 193150000 193200000"
    })
    void aWavelengthRestrictionTakesEachActionOfRfc7579(String field, String allowed) throws PcepException {
        int length = 4 + bytes(field).length;
        Wavelengths read = Wavelengths.read(object(42, 1, "00000001 000900%02x 00000000 %s".formatted(length, field)));
        assertThat(LabelSet.allowed(List.of(read.limits().get(0).labels()), GRID))
                .map(String::valueOf)
                .containsExactlyInAnyOrder(allowed.split(" ", -1));
    }

    @Test
    void theLabelSetsOfAnEndPointAreJoined() throws PcepException {
        // From 193.1 THz up, and 193.0 THz, but not 193.15 THz.
        EndPoints ends = EndPoints.read(object(
                4,
                5,
                "00000000 00290008 c000020b 00000007 002a0004 08960000 002b000c 02000002 24000000 00000000"
                        + "002b0008 00000002 2400fffe 002b0008 01000002 24000001 00270004 c6336401"));
        assertThat(ends.source().place()).hasToString("192.0.2.11 link 7");
        assertThat(LabelSet.allowed(ends.source().labels(), GRID))
                .containsExactlyInAnyOrder(193_000_000L, 193_100_000L, 193_200_000L);
        assertThat(ends.destination().labels()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "4, 1, c0000201, 10/11",
        "4, 3, 00000001, 4/2",
        "4, 5, 00000001, 4/7",
        "4, 5, 00000000 00630000, 4/8",
        "4, 5, 00000000 00270004 c0000201 002b0008 00018002 24000000, 10/29",
        "4, 5, 00000000 00270004 c0000201 002b0008 01008002 24000000, 10/30",
        "5, 3, 00000000, 4/6",
        "5, 1, 7fc00000, 10/11",
        "6, 1, 0000010b 40800000, 4/4",
        "6, 2, 00000000 00000000, 3/2",
        "14, 1, 00000002 00000000, 4/1",
        "17, 1, 00000000 01000000, 10/11",
        "17, 1, 00000000 0108c000 02002101, 10/11",
        "42, 1, 00000001 00090004 02000000, 27/3",
        "42, 1, 00000001 0009000c 01010000 01000000 c0000201, 27/3",
        "200, 1, 00000000, 3/1"
    })
    void aFlawedObjectGetsTheErrorOfItsRfc(int classCode, int type, String body, String error) {
        assertThatThrownBy(() -> Constraints.read(Message.of(Message.REQUEST, object(classCode, type, body))))
                .isInstanceOfSatisfying(
                        PcepException.class,
                        e -> assertThat(e.code().toString()).startsWith("error " + error + " "));
    }

    @Test
    void whatIsUnknownAndOptionalIsIgnored() throws PcepException {
        Message request = Message.of(
                Message.REQUEST,
                object(200, 1, "00000000").required(false),
                object(6, 1, "0000010b 40800000").required(false));
        assertThat(Constraints.read(request).metrics()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"40020004", "20020000", "20030008 02100000", "20030008 02100008", "2003000c 02100006 00000000"})
    void badFramingIsRefused(String hex) {
        assertThatThrownBy(() -> Message.decode(bytes(hex))).isInstanceOf(PcepException.class);
    }
}
