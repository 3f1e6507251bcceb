package io.idra.lab.plan;

import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes all of a lab's files or none, and overwrites nothing. */
public final class NewFiles {
    private NewFiles() {}

    /**
     * @param texts each file's text, by its path from the folder
     * @param modes such as {@code rw-------}, for the files and subfolders that are not left to the umask
     */
    public static void write(Path folder, Map<String, String> texts, Map<String, String> modes)
            throws BadInput, IOException {
        if (Files.exists(folder)) {
            checkUnused(folder, Stream.concat(texts.keySet().stream(), modes.keySet().stream()));
        } else {
            Files.createDirectories(folder);
        }
        Deque<Path> written = new ArrayDeque<>();
        try {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                Path file = folder.resolve(text.getKey());
                Path parent = Path.of(text.getKey()).getParent();
                if (parent != null && !Files.isDirectory(folder.resolve(parent))) {
                    written.push(Files.createDirectories(folder.resolve(parent)));
                    setMode(folder.resolve(parent), modes.get(parent.toString()));
                }
                written.push(Files.createFile(file));
                setMode(file, modes.get(text.getKey()));
                Files.writeString(file, text.getValue(), StandardOpenOption.WRITE);
            }
        } catch (IOException e) {
            for (Path file : written) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    private static void setMode(Path path, @Nullable String mode) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (mode != null && view != null) {
            view.setPermissions(PosixFilePermissions.fromString(mode));
        }
    }

    /** Another lab's domains would not be overwritten, but they would be started with these. */
    private static void checkUnused(Path folder, Stream<String> paths) throws BadInput, IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder, "this is a file; name a folder");
        }
        try (Stream<Path> present = Files.list(folder)) {
            Optional<Path> clash = Stream.concat(
                            paths.map(folder::resolve).filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)),
                            present.filter(file -> file.toString().endsWith(DomainFiles.SUFFIX)))
                    .findFirst();
            if (clash.isPresent()) {
                throw new BadInput(clash.get(), "already exists, so nothing was written; name a new or empty folder");
            }
        }
    }
}
