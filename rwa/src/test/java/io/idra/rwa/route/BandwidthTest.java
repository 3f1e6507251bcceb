package io.idra.rwa.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BandwidthTest {
    @Test
    void readsTheUsualSpellings() {
        for (String text :
                List.of("2.5G", " 2.5 g ", "2500M", "2.5Gb/s", "2.50 Gbps", "2.5Gbit/s", ".0025T", "2.5Gb")) {
            assertThat(Bandwidth.parse(text)).as(text).isEqualTo(2500);
        }
        assertThat(Bandwidth.parse("0")).isZero();
        assertThat(Bandwidth.format(2500)).isEqualTo("2.5G");
        assertThat(Bandwidth.format(100_000)).isEqualTo("100G");
    }

    @Test
    void refusesWhatItWouldHaveToGuessOrRound() {
        for (String text :
                List.of("", "10", "-1G", "1.5M", "1e3G", "10GHz", "1,5G", "NaN", "1001T", "99999999999T", "G")) {
            assertThatIllegalArgumentException().as(text).isThrownBy(() -> Bandwidth.parse(text));
        }
    }

    @Test
    void readsBackWhatItWrites() {
        new SplittableRandom(1)
                .ints(1000, 0, Bandwidth.MAX_MBPS)
                .map(mbps -> mbps >> (mbps % 30))
                .forEach(mbps ->
                        assertThat(Bandwidth.parse(Bandwidth.format(mbps))).isEqualTo(mbps));
    }
}
