package io.idra.lab.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.lab.export.ExportOptions.Format;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.PeerConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

class ExportTest {
    private static final String AWKWARD = """
            source,target
            No,true
            true,Prometheus
            Prometheus,"${HOME}: *x #y"
            Prometheus,東京
            東京,1e3
            """;
    private static final List<String> HOSTS = List.of("no", "true", "prometheus--domain", "home-x-y", "domain", "d1e3");
    private static final ExportOptions WITH_PROMETHEUS = new ExportOptions(Format.COMPOSE, "idra", 4000, true);

    @TempDir
    Path folder;

    private Path export(String name, ExportOptions options) throws IOException, BadInput {
        Path source = Files.writeString(folder.resolve("net.csv"), AWKWARD);
        Export.write(
                Plan.ofLab(Topologies.load(source.toString()), PlanOptions.DEFAULT), options, folder.resolve(name));
        return folder.resolve(name);
    }

    private static Object at(Object yaml, String... keys) {
        Object value = yaml;
        for (String key : keys) {
            value = ((Map<?, ?>) value).get(key);
        }
        return value;
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }

    @Test
    void namesStayTextAndEachPortIsOnLoopback() throws IOException, BadInput {
        Path lab = export("lab", WITH_PROMETHEUS);
        Map<?, ?> services = (Map<?, ?>) at(new Yaml().load(Files.readString(lab.resolve("compose.yaml"))), "services");

        assertThat(List.<Object>copyOf(services.keySet()))
                .containsExactlyElementsOf(
                        Stream.concat(HOSTS.stream(), Stream.of("prometheus")).toList());
        for (int i = 0; i < HOSTS.size(); i++) {
            assertThat(at(services, HOSTS.get(i), "ports")).isEqualTo(List.of("127.0.0.1:" + (4000 + i) + ":7179"));
        }
        assertThat(at(services, "prometheus", "ports")).isEqualTo(List.of("127.0.0.1:4006:9090"));
    }

    @Test
    void aDomainReadsItsTokensAndDialsItsPeersByService() throws IOException, BadInput {
        Path lab = export("lab", ExportOptions.DEFAULT);
        Map<String, String> environment = new HashMap<>();
        for (String line : Files.readAllLines(lab.resolve("secrets/domains.env"))) {
            environment.put(line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1));
        }
        DaemonConfig config = ConfigFile.read(lab.resolve("domains/true.conf"), environment);

        assertThat(config.domain().peers())
                .extracting(PeerConfig::host)
                .containsExactlyInAnyOrder("no", "prometheus--domain");
        assertThat(config.security().api().tokens()).hasSize(2);
        assertThat(lab.resolve("secrets/api.token")).hasContent(environment.get("IDRA_TOKEN"));
    }

    @Test
    void tokensAreNewAndStayInThePrivateFolder() throws IOException, BadInput {
        Path lab = export("lab", WITH_PROMETHEUS);
        String token = Files.readString(lab.resolve("secrets/api.token")).strip();
        String metrics = Files.readString(lab.resolve("secrets/metrics.token")).strip();

        assertThat(export("other", WITH_PROMETHEUS).resolve("secrets/api.token"))
                .content()
                .doesNotContain(token);
        assertThat(mode(lab.resolve("secrets"))).isEqualTo("rwx------");
        assertThat(mode(lab.resolve("secrets/api.token"))).isEqualTo("rw-------");
        try (Stream<Path> files = Files.walk(lab)) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !file.startsWith(lab.resolve("secrets"))))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain(token, metrics));
        }
    }

    @Test
    void kubernetesGetsAHeadlessServiceAndAStatefulSetForEachDomain() throws IOException, BadInput {
        Path lab = export("lab", new ExportOptions(Format.KUBERNETES, "example.org/idra:1", 4000, false));
        Map<Object, List<Object>> byKind = new HashMap<>();
        for (Object object : new Yaml().loadAll(Files.readString(lab.resolve("kubernetes.yaml")))) {
            byKind.computeIfAbsent(at(object, "kind"), kind -> new ArrayList<>())
                    .add(object);
        }

        assertThat(byKind).containsOnlyKeys("ConfigMap", "Service", "StatefulSet");
        assertThat(byKind.values())
                .allSatisfy(objects -> assertThat(objects)
                        .extracting(object -> at(object, "metadata", "name"))
                        .isEqualTo(HOSTS));
        for (int i = 0; i < HOSTS.size(); i++) {
            Object service = byKind.get("Service").get(i);
            assertThat(at(service, "spec", "clusterIP")).isEqualTo("None");
            assertThat(at(service, "spec", "selector"))
                    .isEqualTo(at(byKind.get("StatefulSet").get(i), "spec", "template", "metadata", "labels"));
        }
        Path file = Files.writeString(
                folder.resolve("idra.conf"), (String) at(byKind.get("ConfigMap").get(4), "data", "idra.conf"));
        Map<String, Map<String, String>> secret = new Yaml().load(Files.readString(lab.resolve("secrets/tokens.yaml")));
        assertThat(ConfigFile.read(file, secret.get("stringData")).domain().name())
                .hasToString("東京");
    }

    @Test
    void aSecondExportOverwritesNothing() throws IOException, BadInput {
        Path token = export("lab", ExportOptions.DEFAULT).resolve("secrets/api.token");
        String before = Files.readString(token);

        assertThatThrownBy(() -> export("lab", ExportOptions.DEFAULT)).hasMessageContaining("already exists");
        assertThat(token).hasContent(before);
    }

    @ParameterizedTest
    @CsvSource({
        "COMPOSE, idra${HOME}, 4000, false, --image",
        "COMPOSE, idra, 65530, true, 1 to 65529",
        "COMPOSE, idra, 0, false, --base-port",
        "KUBERNETES, idra, 4000, true, --prometheus"
    })
    void optionsThatCannotWorkWriteNothing(Format format, String image, int port, boolean prometheus, String cause) {
        assertThatThrownBy(() -> export("lab", new ExportOptions(format, image, port, prometheus)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
        assertThat(folder.resolve("lab")).doesNotExist();
    }
}
