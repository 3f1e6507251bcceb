package io.idra.server.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One daemon's claim on a data folder. The kernel holds it, so it ends with the process however that ends. */
final class FolderLock implements Closeable {
    private static final String FILE = "idra.lock";

    /** Closing any descriptor of a file drops the process's POSIX lock on it, so a held file is never opened twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path realFolder;
    private final FileChannel channel;

    private FolderLock(Path realFolder, FileChannel channel) {
        this.realFolder = realFolder;
        this.channel = channel;
    }

    static FolderLock take(Path folder) throws IOException, StoreFailure {
        Path realFolder = folder.toRealPath();
        if (!HELD.add(realFolder)) {
            throw inUse(folder, " in this process");
        }
        FileChannel channel = null;
        try {
            channel = FileChannel.open(realFolder.resolve(FILE), CREATE, READ, WRITE);
            if (channel.tryLock() == null) {
                throw inUse(folder, holder(channel));
            }
            // A fixed width overwrites the last holder in place, which works on a full disk too.
            String pid = String.format("%-19s\n", ProcessHandle.current().pid());
            channel.write(ByteBuffer.wrap(pid.getBytes(US_ASCII)), 0);
            return new FolderLock(realFolder, channel);
        } catch (IOException | StoreFailure e) {
            if (channel != null) {
                channel.close();
            }
            HELD.remove(realFolder);
            throw e;
        }
    }

    private static String holder(FileChannel channel) throws IOException {
        ByteBuffer text = ByteBuffer.allocate(20);
        channel.read(text, 0);
        String pid = US_ASCII.decode(text.flip()).toString().strip();
        return pid.matches("[0-9]+") ? " (process " + pid + ")" : "";
    }

    private static StoreFailure inUse(Path folder, String holder) {
        return new StoreFailure(
                folder + " is in use by another daemon" + holder + "; stop it, or give this one its own data-dir");
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(realFolder);
        }
    }
}
