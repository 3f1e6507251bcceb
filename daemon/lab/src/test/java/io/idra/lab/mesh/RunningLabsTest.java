package io.idra.lab.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.server.text.BadInput;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunningLabsTest {
    @TempDir
    Path folder;

    private String apiOf(String domain) throws BadInput {
        return RunningLabs.find(new LabRegistry(folder), folder, domain).address();
    }

    private Closeable run(String api) throws IOException {
        return new LabRegistry(folder).register(new LabRegistry.Lab(7, "ring", "", Map.of("Madrid", api)));
    }

    @Test
    void aDomainIsFoundInAnyCaseWhileItsLabRuns() throws IOException, BadInput {
        Closeable lab = run("127.0.0.1:1");
        assertThat(apiOf("MADRID")).isEqualTo("127.0.0.1:1");
        assertThatThrownBy(() -> apiOf("madird")).hasMessageContaining("Madrid");
        lab.close();
        assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContaining("no lab is running");
    }

    @Test
    void aNameInTwoLabsIsRefusedWithBothAddresses() throws IOException {
        Closeable first = run("127.0.0.1:1");
        Closeable second = run("127.0.0.1:2");
        assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContainingAll("--api 127.0.0.1:1", "--api 127.0.0.1:2");
        first.close();
        second.close();
    }

    @Test
    void aKilledLabIsIgnoredEvenIfItsPidIsInUse() throws IOException {
        Files.writeString(folder.resolve("1-1.lab"), "pid 1\ndomain Madrid 127.0.0.1:1\n");
        assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContaining("no lab is running");
        assertThat(new LabRegistry(folder).removeDead()).hasSize(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFolderThatOthersCanWriteIsNotTrusted() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContaining("writable by nobody else");
    }

    private Path export(String name, int port) throws IOException {
        Path lab = Files.createDirectory(folder.resolve(name)).toRealPath();
        Files.writeString(lab.resolve(ExportedLab.INDEX), ExportedLab.index(Map.of("Madrid", port)));
        new LabRegistry(folder).remember(lab);
        return lab;
    }

    @Test
    void anExportedLabCountsOnlyWhileItsPortIsOpen() throws IOException, BadInput {
        try (ServerSocket api = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            Path lab = export("lab", api.getLocalPort());
            assertThat(RunningLabs.find(new LabRegistry(folder), folder, "madrid"))
                    .isEqualTo(
                            new RunningLabs.Found("127.0.0.1:" + api.getLocalPort(), lab.resolve(ExportedLab.TOKEN)));
        }
        assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContaining("nothing listens");
        Closeable other = run("127.0.0.1:1");
        assertThat(apiOf("Madrid")).isEqualTo("127.0.0.1:1");
        other.close();
    }

    @Test
    void theCurrentFolderChoosesAmongExportedLabs() throws IOException, BadInput {
        try (ServerSocket api = new ServerSocket(0, 8, InetAddress.getLoopbackAddress())) {
            Path first = export("first", api.getLocalPort());
            Path second = export("second", api.getLocalPort());
            assertThatThrownBy(() -> apiOf("Madrid")).hasMessageContainingAll(first.toString(), second.toString());
            assertThat(RunningLabs.find(new LabRegistry(folder), second, "Madrid")
                            .tokenFile())
                    .isEqualTo(second.resolve(ExportedLab.TOKEN));
        }
    }
}
