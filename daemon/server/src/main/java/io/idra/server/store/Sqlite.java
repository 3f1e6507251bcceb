package io.idra.server.store;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/** The few ways in which this package uses SQLite and its files. */
final class Sqlite {
    private static final String UNPACK_FOLDER = "org.sqlite.tmpdir";
    private static final int BUSY_TIMEOUT_MILLIS = 1000;

    private static boolean loaded;

    interface Work {
        void run() throws SQLException;
    }

    private Sqlite() {}

    /**
     * Loads the native library. sqlite-jdbc unpacks it and deletes it only at an orderly exit, so every killed daemon
     * would leave a megabyte behind. A loaded library needs no file, so ours goes at once.
     */
    static synchronized void load() throws StoreFailure {
        if (loaded) {
            return;
        }
        String chosen = System.getProperty(UNPACK_FOLDER);
        Path parent = Path.of(chosen != null ? chosen : System.getProperty("java.io.tmpdir"));
        try {
            File folder = Files.createTempDirectory(parent, "idra-sqlite-").toFile();
            try {
                System.setProperty(UNPACK_FOLDER, folder.toString());
                loaded = SQLiteJDBCLoader.initialize();
            } finally {
                System.setProperty(UNPACK_FOLDER, parent.toString());
                for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                    file.delete();
                }
                folder.delete();
            }
        } catch (Exception e) {
            throw new StoreFailure("cannot load SQLite's library through " + parent + " (" + e + "); set the Java"
                    + " property " + UNPACK_FOLDER + " to a writable folder that is not mounted noexec");
        }
    }

    /** @param options SQLite's URI parameters, such as {@code mode=ro} */
    static Connection connect(Path file, String options) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        config.setGetGeneratedKeys(false);
        return config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + "?" + options);
    }

    /** Connects to a file that nobody is writing, in a way that changes neither it nor its log. */
    static Connection inspect(Path file) throws SQLException {
        // A read-only connection would create a missing log, and an immutable one would overlook a present one.
        return connect(file, hasLog(file) ? "mode=ro" : "mode=ro&immutable=1");
    }

    static boolean hasLog(Path file) {
        return companion(file, "-wal").toFile().length() > 0;
    }

    static Path companion(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    /** Deletes a database and the files that SQLite keeps beside it. */
    static void delete(Path file) throws IOException {
        for (String suffix : new String[] {"-wal", "-shm", "-journal", ""}) {
            Files.deleteIfExists(companion(file, suffix));
        }
    }

    /** Gives a finished file its name, so that a crash leaves all of it or nothing under that name. */
    static void publish(Path draft, Path file) throws IOException {
        force(draft);
        Files.move(draft, file);
        force(file.toAbsolutePath().resolveSibling("."));
    }

    static void force(Path fileOrFolder) throws IOException {
        try (FileChannel channel = FileChannel.open(fileOrFolder)) {
            channel.force(true);
        }
    }

    static void execute(Connection db, String sql) throws SQLException {
        try (Statement statement = db.createStatement()) {
            statement.execute(sql);
        }
    }

    /** The first column of the first row. */
    static @Nullable String query(Connection db, String sql) throws SQLException {
        try (Statement statement = db.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            return result.next() ? result.getString(1) : null;
        }
    }

    static void transaction(Connection db, Work work) throws SQLException {
        try {
            execute(db, "BEGIN IMMEDIATE");
            work.run();
            execute(db, "COMMIT");
        } catch (SQLException | RuntimeException e) {
            rollBack(db, e);
            throw e;
        }
    }

    static void rollBack(Connection db, Exception cause) {
        try {
            execute(db, "ROLLBACK");
        } catch (SQLException alreadyRolledBack) {
            cause.addSuppressed(alreadyRolledBack);
        }
    }
}
