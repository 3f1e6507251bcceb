package io.idra.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
    private static final Pattern NAME = Pattern.compile("\\b(?:idra|jvm|process)_[a-z_]+");

    /** Paris's, after two lightpaths have filled the border link and a third was refused. */
    private static List<String> samples;

    @BeforeAll
    static void scrape(@TempDir Path dir) throws Exception {
        try (TwoDomains domains = new TwoDomains(dir)) {
            for (int status : List.of(200, 200, 429)) {
                assertThat(Http.post(domains.paris, "/v1/lightpaths", "{'from': 'p1', 'to': 'lyon:l1'}")
                                .status())
                        .isEqualTo(status);
            }
            assertThat(Http.post(domains.paris, "/v1/circuits", "{'from': 'p1', 'to': 'lyon:l1', 'bandwidth': '2.5G'}")
                            .status())
                    .isEqualTo(200);
            samples = Http.get(domains.paris, "/metrics")
                    .text()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }

    private static Set<String> names(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    private static Set<String> namedIn(String file) throws IOException {
        return names(Files.readString(Path.of("../..", file)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"conf/alerts.yml", "conf/grafana-dashboard.json"})
    void everyMetricThatAQueryNamesIsServed(String file) throws IOException {
        assertThat(namedIn(file)).isNotEmpty().isSubsetOf(names(String.join("\n", samples)));
    }

    @Test
    void theManualListsExactlyWhatIsServed() throws IOException {
        assertThat(families(namedIn("docs/monitoring.md"))).isEqualTo(families(names(String.join("\n", samples))));
    }

    private static List<String> families(Set<String> names) {
        return names.stream()
                .filter(name -> name.startsWith("idra_"))
                .map(name -> name.replaceFirst("_(bucket|count|sum)$", ""))
                .distinct()
                .sorted()
                .toList();
    }

    @Test
    void theFiguresFollowWhatHappened() {
        assertThat(samples)
                .contains(
                        "idra_lightpath_setup_seconds_bucket{domain=\"paris\",le=\"60.0\"} 2",
                        "idra_lightpath_setup_seconds_bucket{domain=\"paris\",le=\"+Inf\"} 2",
                        "idra_lightpath_refusals_total{cause=\"no_channel\",domain=\"paris\"} 1.0",
                        "idra_lightpaths_originated{domain=\"paris\",state=\"active\"} 2.0",
                        "idra_lightpaths_originated{domain=\"paris\",state=\"failed\"} 0.0",
                        "idra_circuits_originated{domain=\"paris\",state=\"active\"} 1.0",
                        "idra_circuit_capacity_bytes_per_second{domain=\"paris\"} 2.5E10",
                        "idra_circuit_booked_bytes_per_second{domain=\"paris\"} 3.125E8",
                        "idra_link_lightpaths{domain=\"paris\",link=\"border\"} 2.0",
                        "idra_link_channels_free{domain=\"paris\",link=\"border\"} 0.0",
                        "idra_peer_hold_seconds{domain=\"paris\",peer=\"lyon\"} 30.0");
    }
}
