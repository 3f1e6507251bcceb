package io.idra.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.rwa.decision.Strategy;
import io.idra.speaker.config.RoutingConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The files that ship with the project. */
class ExamplesTest {
    private static final Path ROOT = Path.of("../..");

    @Test
    void everyExampleReadsWithoutAWarning() throws Exception {
        try (Stream<Path> files = Files.walk(ROOT.resolve("examples"), 2)) {
            List<Path> found =
                    files.filter(file -> file.toString().endsWith(".conf")).toList();
            assertThat(found).hasSizeGreaterThanOrEqualTo(8);
            for (Path file : found) {
                assertThat(ConfigFile.read(file, Map.of()).warnings())
                        .as("%s", file)
                        .isEmpty();
            }
        }
    }

    @Test
    void aVariableChoosesTheStrategyOfTheChoiceLab() throws Exception {
        Path file = ROOT.resolve("examples/choice/s.conf");
        assertThat(ConfigFile.read(file, Map.of()).domain().routing())
                .isEqualTo(new RoutingConfig(Strategy.IDRA, 1, 8));
        assertThat(ConfigFile.read(file, Map.of("STRATEGY", "OBGP+"))
                        .domain()
                        .routing()
                        .strategy())
                .isEqualTo(Strategy.OBGP_PLUS);
        assertThatThrownBy(() -> ConfigFile.read(file, Map.of("STRATEGY", "obpg")))
                .hasMessage(file + ":4: routing.strategy cannot be \"obpg\": did you mean obgp?");
    }

    @Test
    void theSampleReadsAndWhatItCommentsOutIsTheDefault() throws Exception {
        Path file = ROOT.resolve("conf/idra.conf");
        DaemonConfig sample = ConfigFile.read(file);
        assertThat(sample.warnings()).isEmpty();

        String uncommented = Files.readString(file).replaceAll("(?m)^( *)#(?=[a-z}]| {2}[a-z])", "$1");
        assertThat(uncommented).contains("\nlisten =", "\n  span-km =");
        assertThat(ConfigFile.read(uncommented, file.getParent())).isEqualTo(sample);
    }
}
