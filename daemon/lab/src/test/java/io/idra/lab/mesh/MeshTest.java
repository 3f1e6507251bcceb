package io.idra.lab.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshTest {
    private static final Duration LIMIT = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private Plan chain;
    private int base;

    @BeforeEach
    void writeAChain() throws IOException, BadInput {
        Path source = Files.writeString(folder.resolve("chain.csv"), "West,Mid\nMid,East\n");
        chain = Plan.ofLab(Topologies.read(source), PlanOptions.DEFAULT);
        base = Ports.freeRun(6);
        new DomainFiles(chain, Placement.loopback(chain, base)).write(folder);
    }

    private void edit(String file, String from, String to) throws IOException {
        Files.writeString(
                folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
    }

    @Test
    void aPlannedLabConvergesAndLeavesNothingBehind() throws Exception {
        Mesh mesh = Mesh.of(chain).start();
        try (mesh) {
            assertThat(mesh.awaitConvergence(LIMIT).ready()).isEqualTo(2);
            assertThat(mesh.apiOf("EAST").host()).isEqualTo("127.0.0.1");
        }
        assertThat(mesh.folder()).doesNotExist();
        assertThatCode(() -> Ports.checkFree(mesh.members(), "")).doesNotThrowAnyException();
    }

    @Test
    void aSessionThatCannotComeUpIsNamed() throws Exception {
        edit("east.conf", "asn = 64514", "asn = 64999");
        try (Mesh mesh = Mesh.ofFolder(folder).start()) {
            Awaitility.await()
                    .atMost(LIMIT)
                    .untilAsserted(() -> assertThat(mesh.survey(Duration.ZERO).describe())
                            .contains("1 of 2 sessions", "East - Mid: ", "(says "));
        }
    }

    @Test
    void aTakenPortIsNamedAndNothingStarts() throws IOException {
        try (ServerSocket taken = new ServerSocket(base + 5, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> Mesh.ofFolder(folder).start())
                    .hasMessageContaining("East cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void clashesAndOpenAddressesAreAllReportedAtOnce() throws IOException {
        Files.copy(folder.resolve("mid.conf"), folder.resolve("mid2.conf"));
        edit("west.conf", "127.0.0.1:" + base, "0.0.0.0:" + base);
        assertThatThrownBy(() -> Mesh.ofFolder(folder).start())
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("name mid is already used by mid.conf", "west.conf: listen is 0.0.0.0");
    }

    @Test
    void anIncludedFileIsNotADomain() throws IOException, BadInput {
        Files.writeString(folder.resolve("common.conf"), "routing.paths = 2\n");
        edit("west.conf", "nodes {", "include \"common.conf\"\n# include \"east.conf\"\nnodes {");
        assertThat(LabFolder.domainFiles(folder).stream()
                        .map(file -> file.getFileName().toString()))
                .containsExactly("east.conf", "mid.conf", "west.conf");
    }

    @Test
    void aProcessThatCannotStartIsQuoted() {
        assertThatThrownBy(() -> Mesh.of(chain).processes("no.Such", exit -> {}).start())
                .hasMessageContaining("exited with status 1 as it started");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }
}
