package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Files for the readers, in a file system of their own: no path that an input names can lead out of it. */
final class Sandbox {
    private static final FileSystem FILES = create();

    private Sandbox() {}

    /** A zip file system keeps what is written in memory until it is closed, which this one never is. */
    private static FileSystem create() {
        try {
            Path zip = Files.createTempDirectory("idra-fuzz").resolve("files.zip");
            zip.getParent().toFile().deleteOnExit();
            zip.toFile().deleteOnExit();
            return FileSystems.newFileSystem(zip, Map.of("create", "true", "noCompression", "true"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(String name, byte[] content) throws IOException {
        return Files.write(FILES.getPath("/", name), content);
    }

    /** A refusal names a file, and is safe to print. */
    static void assertClear(BadInput refusal) {
        for (BadInput.Problem problem : refusal.problems()) {
            assertThat(problem.file()).isNotEmpty();
            assertThat(problem.message()).isNotBlank();
        }
        assertThat(refusal.getMessage().lines()).allMatch(line -> line.equals(Printable.of(line)));
    }
}
