package io.idra.lab.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.idra.server.text.Printable;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A user's running labs: a private folder with a file for each. A lab holds a lock on its file, which the kernel drops
 * however the process ends, so neither a crash nor a reused pid makes a dead lab look alive.
 */
final class LabRegistry {
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");
    private static final String EXPORT = ".export";
    private static final int MAX_ENTRY_BYTES = 1 << 20;

    /** Past the text, since some systems keep readers out of a locked range. */
    private static final long LOCKED_BYTE = MAX_ENTRY_BYTES;

    /** This JVM's labs by file name. Their files are never opened twice: closing either would drop the lock. */
    private static final Map<String, Lab> OWN = new HashMap<>();

    private final Path folder;

    /**
     * One lab.
     *
     * @param scratch its temporary folder; empty if it has none
     * @param apis each domain's API address
     */
    record Lab(long pid, String title, String scratch, Map<String, String> apis) {}

    LabRegistry(Path folder) {
        this.folder = folder;
    }

    static LabRegistry ofUser() {
        String chosen = System.getenv("IDRA_LAB_DIR");
        if (chosen != null && !chosen.isEmpty()) {
            return new LabRegistry(Path.of(chosen));
        }
        String runtime = System.getenv("XDG_RUNTIME_DIR");
        if (runtime != null && !runtime.isEmpty() && Files.isWritable(Path.of(runtime))) {
            return new LabRegistry(Path.of(runtime, "idra-labs"));
        }
        String user = System.getProperty("user.name").replaceAll("[^\\w.-]", "_");
        return new LabRegistry(Path.of(System.getProperty("java.io.tmpdir"), "idra-labs-" + user));
    }

    private void create() throws IOException {
        if (POSIX) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
        checkPrivate();
    }

    /** Lists an exported lab for as long as its folder holds it. */
    void remember(Path exported) throws IOException {
        create();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*" + EXPORT)) {
            for (Path entry : entries) {
                if (!Files.exists(Path.of(Files.readString(entry), ExportedLab.INDEX))) {
                    Files.deleteIfExists(entry);
                }
            }
        }
        String path = exported.toRealPath().toString();
        Path draft = Files.writeString(Files.createTempFile(folder, "export-", ".new"), path);
        Files.move(
                draft,
                folder.resolve(UUID.nameUUIDFromBytes(path.getBytes(UTF_8)) + EXPORT),
                StandardCopyOption.ATOMIC_MOVE);
    }

    /** The folders of exported labs, running or not. */
    List<Path> exported() throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            checkPrivate();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*" + EXPORT)) {
                for (Path entry : entries) {
                    found.add(Path.of(Files.readString(entry)));
                }
            }
        }
        return found;
    }

    /** Lists a lab until the result is closed or the process ends. */
    Closeable register(Lab lab) throws IOException {
        create();
        synchronized (OWN) {
            Path draft = Files.createTempFile(folder, lab.pid() + "-", ".new");
            String name = draft.getFileName().toString().replace(".new", ".lab");
            FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
            try {
                channel.lock(LOCKED_BYTE, 1, false);
                Channels.newOutputStream(channel).write(format(lab).getBytes(UTF_8));
                Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                channel.close();
                Files.deleteIfExists(draft);
                throw e;
            }
            OWN.put(name, lab);
            return () -> {
                synchronized (OWN) {
                    OWN.remove(name);
                    channel.close();
                    Files.deleteIfExists(folder.resolve(name));
                }
            };
        }
    }

    List<Lab> running() throws IOException {
        return scan(false);
    }

    /** Forgets the labs that were killed, and returns them. */
    List<Lab> removeDead() throws IOException {
        return scan(true);
    }

    private List<Lab> scan(boolean dead) throws IOException {
        List<Lab> found = new ArrayList<>();
        if (!Files.isDirectory(folder)) {
            return found;
        }
        checkPrivate();
        synchronized (OWN) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.lab")) {
                for (Path file : files) {
                    Lab own = OWN.get(file.getFileName().toString());
                    Lab lab = own == null ? readIf(dead, file) : dead ? null : own;
                    if (lab != null) {
                        found.add(lab);
                        if (dead) {
                            Files.deleteIfExists(file);
                        }
                    }
                }
            }
        }
        return found;
    }

    private static @Nullable Lab readIf(boolean dead, Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            if ((channel.tryLock(LOCKED_BYTE, 1, true) != null) != dead) {
                return null;
            }
            return parse(new String(Channels.newInputStream(channel).readNBytes(MAX_ENTRY_BYTES), UTF_8));
        } catch (NoSuchFileException stoppedMeanwhile) {
            return null;
        }
    }

    /** Whoever could write here could send a user's commands to another address. */
    private void checkPrivate() throws IOException {
        if (!POSIX) {
            return;
        }
        Set<PosixFilePermission> mode = Files.getPosixFilePermissions(folder);
        if (!isOurs(folder)
                || mode.contains(PosixFilePermission.GROUP_WRITE)
                || mode.contains(PosixFilePermission.OTHERS_WRITE)) {
            throw new IOException(folder + " must be yours and writable by nobody else;"
                    + " give it mode 700, or set IDRA_LAB_DIR to another folder");
        }
    }

    /** Whether this user owns the file, and any link by which it is named. */
    static boolean isOurs(Path file) throws IOException {
        if (!POSIX) {
            return true;
        }
        // The process's own entry gives its user even where the account has no name, as in many containers.
        Path self = Path.of("/proc/self");
        String user = Files.exists(self) ? Files.getOwner(self).getName() : System.getProperty("user.name");
        return Files.getOwner(file, NOFOLLOW_LINKS).getName().equals(user)
                && Files.getOwner(file).getName().equals(user);
    }

    private static String format(Lab lab) {
        StringBuilder text = new StringBuilder("pid ").append(lab.pid());
        text.append("\ntitle ").append(Printable.of(lab.title()));
        text.append("\nscratch ").append(Printable.of(lab.scratch()));
        lab.apis().forEach((name, api) -> text.append("\ndomain " + name + " " + api));
        return text.append('\n').toString();
    }

    /** Lines of other kinds are skipped, so that another version may add some. */
    private static Lab parse(String text) {
        Map<String, String> fields = new HashMap<>();
        Map<String, String> apis = new LinkedHashMap<>();
        for (String line : text.split("\n", -1)) {
            String[] words = line.split(" ", -1);
            if (words.length == 3 && words[0].equals("domain")) {
                apis.put(words[1], words[2]);
            } else {
                fields.put(words[0], line.substring(words[0].length()).strip());
            }
        }
        String pid = fields.getOrDefault("pid", "");
        return new Lab(
                pid.matches("\\d{1,18}") ? Long.parseLong(pid) : 0,
                fields.getOrDefault("title", ""),
                fields.getOrDefault("scratch", ""),
                apis);
    }
}
