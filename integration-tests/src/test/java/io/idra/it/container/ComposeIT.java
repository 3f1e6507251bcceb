package io.idra.it.container;

import static io.idra.it.Daemons.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.it.Api;
import io.idra.it.Idra;
import io.idra.it.LabFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The Compose files, under the real Compose. */
@Tag(Engine.TAG)
@Execution(ExecutionMode.CONCURRENT)
class ComposeIT {
    private final String project = "idra-test-" + UUID.randomUUID();

    @TempDir
    Path folder;

    private List<String> compose;

    @BeforeEach
    void findCompose() throws Exception {
        Engine.requireImage(folder);
        compose = Engine.compose(folder);
    }

    private String compose(Path file, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(compose);
        command.addAll(List.of("-p", project, "-f", file.toString()));
        command.addAll(List.of(args));
        return Engine.run(folder, command);
    }

    private Idra idra(String words) throws IOException {
        return Idra.start(
                Idra.ROOT.resolve("dist/target/idra/bin/idra"),
                folder,
                Map.of("IDRA_LAB_DIR", folder.resolve("labs").toString()),
                words.split(" ", -1));
    }

    @Test
    void theReadyMeshHasAServiceForEachDomain() throws Exception {
        assertThat(compose(Idra.ROOT.resolve("docker/compose.yaml"), "config", "--services")
                        .lines())
                .containsExactlyInAnyOrderElementsOf(ContainerMesh.DOMAINS);
    }

    @Test
    void anExportedLabServesItsOwnerAndNobodyElse() throws Exception {
        // Names that YAML, a resolver and Compose would each take for something else.
        Files.writeString(folder.resolve("net.csv"), "source,target\nNo,localhost\nlocalhost,C\n");
        int port = LabFiles.freePorts(3);
        idra("lab export net.csv lab --image " + Engine.IMAGE + " --base-port " + port)
                .succeed();
        Path file = folder.resolve("lab/compose.yaml");
        try {
            compose(file, "up", "-d");
            patiently()
                    .pollInterval(Duration.ofSeconds(2))
                    .until(() -> idra("-d no lightpath create oxc1 C:oxc1 --name gold")
                                    .exitStatus()
                            == 0);

            assertThat(compose(file, "exec", "-T", "c", "idra", "lightpath", "list"))
                    .contains("gold", "ACTIVE");
            assertThat(new Api("127.0.0.1:" + port).get("/v1/peers").status()).isEqualTo(401);
            assertThat(compose(file, "port", "no", "7179").strip()).isEqualTo("127.0.0.1:" + port);
        } finally {
            compose(file, "down", "--volumes");
        }
    }
}
