package io.idra.rwa.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    @Test
    void aFrequencyIsAChannelOnlyAtACentreInsideTheGrid() {
        Grid grid = Grid.of(96, 50, 191.35);

        assertThat(grid.frequencyThz(95)).isEqualTo(196.1);
        assertThat(grid.channelAt(193_100_000)).isEqualTo(35);
        assertThat(IntStream.of(191_300_000, 193_125_000, 196_150_000).map(grid::channelAt))
                .containsOnly(-1);
    }

    @ParameterizedTest
    @CsvSource({"0, 50, 193.1", "1025, 50, 193.1", "1, 0, 193.1", "1024, 5000, 193.1"})
    void aGridOutOfRangeIsRefused(int channels, double spacingGhz, double firstThz) {
        assertThatThrownBy(() -> Grid.of(channels, spacingGhz, firstThz)).isInstanceOf(IllegalArgumentException.class);
    }
}
