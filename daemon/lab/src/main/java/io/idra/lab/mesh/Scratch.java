package io.idra.lab.mesh;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** A lab's temporary folder. */
record Scratch(Path folder) implements Closeable {
    private static final String PREFIX = "idra-lab-";

    static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory(PREFIX).toAbsolutePath());
    }

    /** Removes nothing but what {@link #create} could have made, since a dead lab's path comes from a file. */
    @Override
    public void close() throws IOException {
        if (String.valueOf(folder.getFileName()).startsWith(PREFIX)
                && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            // Only its owner can write in it, so nobody can swap a link in meanwhile.
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }
}
