package io.idra.rwa.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImpairmentTest {
    @Test
    void noiseAddsInLinearUnitsAndPmdInSquares() {
        Impairment sum = Impairment.of(20, 100, 3, 1).plus(Impairment.of(20, 50, 4, 2));

        assertThat(sum.osnrDb()).isCloseTo(16.99, within(0.001));
        assertThat(List.of(sum.cdPsNm(), sum.pmdPs(), sum.latencyMs())).containsExactly(150.0, 5.0, 3.0);
    }

    @Test
    void sumsAndDifferencesStopAtTheEndsOfTheRange() {
        Impairment one = new Impairment(1, 1, 1, 1);

        assertThat(Impairment.UNLIMITED.plus(one)).isEqualTo(Impairment.UNLIMITED);
        assertThat(one.minus(Impairment.UNLIMITED)).isEqualTo(Impairment.NONE);
    }

    @ParameterizedTest
    @EnumSource(Impairment.Part.class)
    void aLimitMayBeMetButNotPassed(Impairment.Part part) {
        Impairment limits = new Impairment(5, 5, 5, 5);

        assertThat(limits.excessOver(limits)).isNull();
        assertThat(limits.with(part, 6).excessOver(limits)).isEqualTo(new Excess(part, 5, 6));
    }
}
