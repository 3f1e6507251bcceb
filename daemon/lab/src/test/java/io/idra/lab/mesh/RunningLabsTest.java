package io.idra.lab.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.server.text.BadInput;
import java.io.Closeable;
import java.io.IOException;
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
        return RunningLabs.apiOf(new LabRegistry(folder), domain);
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
}
