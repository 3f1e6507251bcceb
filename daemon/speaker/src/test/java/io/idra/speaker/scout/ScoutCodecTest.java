package io.idra.speaker.scout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.hierarchy.DeadEnd;
import io.idra.rwa.hierarchy.Slope;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.wire.Values;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ScoutCodecTest {
    private static final Endpoint EXIT = Endpoint.parse("a:e");
    private static final Endpoint ENTRY = Endpoint.parse("b:w");
    private static final Step LAST = new Step(Endpoint.parse("c:e"), null, 2, false);
    private static final Scout SCOUT = new Scout(
            Name.of("a"),
            7,
            4_200_000_000L,
            new Needs(
                    193_100_000,
                    List.of(Name.of("encryption")),
                    List.of(Name.of("z")),
                    List.of(Endpoint.parse("y:w")),
                    List.of(Name.of("duct")),
                    List.of(new DeadEnd(ENTRY, Endpoint.parse("b:x"), Slope.UP))),
            List.of(new Crossing(EXIT, ENTRY, 64_501, List.of(Name.of("a-b")), List.of())),
            1,
            List.of(new Step(EXIT, ENTRY, 1, true), LAST),
            List.of(new Detour(EXIT, ENTRY, Name.of("a"), List.of(Step.across(EXIT, Endpoint.parse("d:w")), LAST))),
            200);

    @Test
    void aScoutReadsBackAsWritten() {
        assertThat(read(wire -> wire)).isEqualTo(SCOUT);
    }

    @Test
    void aNeighbourCannotGiveAScoutMoreStaminaThanAnOriginMay() {
        assertThat(read(wire -> wire.setStamina(1_000_000)).stamina()).isEqualTo(256);
    }

    @Test
    void aMalformedScoutIsRefusedWithItsFlaw() {
        assertRefused("no steps", Wire.Scout.Builder::clearAhead);
        assertRefused("no destination", wire -> wire.removeAhead(1));
        assertRefused("step is malformed", wire -> wire.addAhead(wire.getAhead(1)));
        assertRefused("out of range", wire -> wire.setStamina(-1));
        assertRefused("too long", wire -> wire.addAllBypasses(Collections.nCopies(64, wire.getBypasses(0))));
        assertRefused(
                "no steps",
                wire -> wire.setBypasses(0, wire.getBypasses(0).toBuilder().clearSteps()));
        assertRefused(
                "loops", wire -> wire.addTrail(wire.getTrail(0).toBuilder().setTo(Values.write(EXIT))));
        assertRefused("a name", wire -> wire.setFound(Wire.Finding.newBuilder().addServices("no good")));
        assertRefused(
                "a name",
                wire -> wire.setLost(Wire.Setback.newBuilder().setDeadEnd(Wire.DeadEnd.getDefaultInstance())));
    }

    private static void assertRefused(String flaw, UnaryOperator<Wire.Scout.Builder> change) {
        assertThatThrownBy(() -> read(change))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(flaw);
    }

    private static Scout read(UnaryOperator<Wire.Scout.Builder> change) {
        return ScoutCodec.read(Wire.Signal.newBuilder()
                .setLeg(Wire.LegId.newBuilder().setOrigin("a").setSerial(7))
                .setScout(change.apply(ScoutCodec.write(SCOUT)))
                .build());
    }
}
