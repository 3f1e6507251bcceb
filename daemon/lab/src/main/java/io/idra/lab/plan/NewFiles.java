package io.idra.lab.plan;

import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes all of a lab's files or none, and overwrites nothing. */
public final class NewFiles {
    private NewFiles() {}

    /** @param texts each file's text, by its path from the folder */
    public static void write(Path folder, Map<String, String> texts) throws BadInput, IOException {
        if (Files.exists(folder)) {
            checkUnused(folder, texts);
        }
        List<Path> written = new ArrayList<>();
        try {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                Path file = folder.resolve(text.getKey());
                Files.createDirectories(file.toAbsolutePath().getParent());
                written.add(Files.createFile(file));
                Files.writeString(file, text.getValue(), StandardOpenOption.WRITE);
            }
        } catch (IOException e) {
            for (Path file : written) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }

    /** Another lab's domains would not be overwritten, but they would be started with these. */
    private static void checkUnused(Path folder, Map<String, String> texts) throws BadInput, IOException {
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder, "this is a file; name a folder");
        }
        try (Stream<Path> present = Files.list(folder)) {
            Optional<Path> clash = Stream.concat(
                            texts.keySet().stream()
                                    .map(folder::resolve)
                                    .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS)),
                            present.filter(file -> file.toString().endsWith(DomainFiles.SUFFIX)))
                    .findFirst();
            if (clash.isPresent()) {
                throw new BadInput(clash.get(), "already exists, so nothing was written; name a new or empty folder");
            }
        }
    }
}
