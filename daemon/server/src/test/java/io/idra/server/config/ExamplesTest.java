package io.idra.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.rwa.decision.Strategy;
import io.idra.speaker.config.RoutingConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    void theSamplesRoutersReadWithoutAWarning(@TempDir Path folder) throws Exception {
        String sample = Files.readString(ROOT.resolve("conf/idra.conf"));
        Matcher routers = Pattern.compile("(?ms)^# routers \\{.*?^# }").matcher(sample);
        assertThat(routers.find()).isTrue();
        Path file = Files.writeString(
                folder.resolve("idra.conf"), sample + routers.group().replaceAll("(?m)^#", ""));
        DaemonConfig config = ConfigFile.read(file, Map.of("COLLECTOR_MD5", "key"));
        assertThat(config.warnings()).isEmpty();
        assertThat(config.domain().routers()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs/configuration.md", "conf/idra.conf"})
    void everyKeyThatAReaderAsksForIsNamedIn(String file) throws Exception {
        Pattern asking = Pattern.compile(
                "\\.(?:get|optional|required?|secret|list|distinct|sections?|named|has)\\(\\s*\"([a-z0-9-]+)\"");
        Set<String> keys = new TreeSet<>();
        try (Stream<Path> sources = Files.list(ROOT.resolve("daemon/server/src/main/java/io/idra/server/config"))) {
            for (Path source : sources.toList()) {
                asking.matcher(Files.readString(source)).results().forEach(found -> keys.add(found.group(1)));
            }
        }
        assertThat(keys).contains("asn", "ttl-security", "max-prefixes");
        keys.remove("fibers");
        keys.removeAll(List.of(Files.readString(ROOT.resolve(file)).split("[^a-z0-9-]+")));
        assertThat(keys).as("keys that %s lacks", file).isEmpty();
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
