package io.idra.rwa.fibre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.Grid;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkModelTest {
    private static final Grid GRID = Grid.of(80, 50, 191.35);
    private static final Span PLAIN = new Span(80, Fibre.STANDARD, 0, 0, 5);

    private final LinkModel model = new LinkModel(GRID);

    /** The figures are from GNPy 2.12.1 (Telecom Infra Project), for the default optics. */
    @ParameterizedTest
    @CsvSource({
        "160,  1, 30.4211,  2672, 0.50600, 0.783475",
        "160, 40, 29.2186,  2672, 0.50600, 0.783475",
        "160, 80, 30.1300,  2672, 0.50600, 0.783475",
        "800, 40, 22.2289, 13360, 1.13145, 3.917377",
        "1600, 1, 20.4211, 26720, 1.60011, 7.834753"
    })
    void matchesGnpy(double km, int channel, double osnrDb, double cdPsNm, double pmdPs, double latencyMs) {
        Impairment got = model.ofLength(Optics.DEFAULT, km).on(channel - 1);
        assertThat(got.osnrDb()).isCloseTo(osnrDb, within(0.05));
        assertThat(got.cdPsNm()).isCloseTo(cdPsNm, withinPercentage(0.1));
        assertThat(got.pmdPs()).isCloseTo(pmdPs, withinPercentage(0.1));
        assertThat(got.latencyMs()).isCloseTo(latencyMs, withinPercentage(0.1));
    }

    @Test
    void aLengthIsCutIntoTheFewestEqualSpans() {
        Span third = new Span(54, Fibre.STANDARD, 0, 0, 5);
        assertThat(model.ofLength(Optics.DEFAULT, 162)).isEqualTo(model.ofSpans(List.of(third, third, third), 32));
        assertThat(model.ofLength(Optics.DEFAULT, 0).worst()).isEqualTo(Impairment.NONE);
    }

    @Test
    void anAmplifierAloneFollowsTheTextbookRule() {
        // OSNR = 58 dB + input power - noise figure.
        Impairment got = model.ofSpans(List.of(new Span(0, Fibre.STANDARD, -17, 3, 6)), 32)
                .on(40);
        assertThat(got.osnrDb()).isCloseTo(58 - 20 - 6, within(0.06));
    }

    @Test
    void interferenceGrowsTwoDecibelsForEachOneOfPower() {
        double[] osnrDb = java.util.stream.DoubleStream.of(0, 3)
                .mapToObj(dbm -> new Span(80, Fibre.STANDARD, dbm, 0, Span.NO_AMPLIFIER))
                .mapToDouble(span -> model.ofSpans(List.of(span), 32).on(40).osnrDb())
                .toArray();
        assertThat(osnrDb[0] - osnrDb[1]).isCloseTo(6, within(0.001));
    }

    @Test
    void compensatingFibreCancelsDispersion() {
        Span compensating = new Span(10, new Fibre(0.5, -100, 0.04, 20), -10, 0, 5);
        assertThat(model.ofSpans(List.of(PLAIN, compensating), 32).on(0).cdPsNm())
                .isEqualTo(80 * 16.7 - 1000, within(0.01));
    }

    @Test
    void fibreWithNoDispersionIsNoisierButFinite() {
        Span shifted = new Span(80, new Fibre(0.2, 0, 0.04, 83), 0, 0, 5);
        assertThat(model.ofSpans(List.of(shifted), 32).on(40).osnrDb())
                .isBetween(0.0, model.ofSpans(List.of(PLAIN), 32).on(40).osnrDb());
    }

    @Test
    void aHopelessSpanSaturatesAndDoesNotWrapRound() {
        Span hopeless = new Span(1000, new Fibre(10, 16.7, 0.04, 83), 0, 0, 5);
        assertThat(model.ofSpans(List.of(hopeless), 32).best().noise()).isEqualTo(Impairment.MAX);
    }

    @Test
    void aMeasurementReplacesOnlyTheNoise() {
        Impairment got =
                LinkModel.measured(model.ofLength(Optics.DEFAULT, 160), 20).on(7);
        assertThat(got.osnrDb()).isCloseTo(20, within(1e-6));
        assertThat(got.cdPsNm()).isEqualTo(2672);
    }
}
