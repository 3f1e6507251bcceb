package io.idra.server.store;

import static java.util.Objects.requireNonNull;

import io.idra.speaker.world.Row;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * The store's versions, and how to tell that a file is one of them.
 *
 * @param steps the statements that lead from each version to the next, starting at an empty database
 */
record Schema(List<List<String>> steps) {
    /** "IDRA" in ASCII. */
    private static final int APPLICATION_ID = 0x49445241;

    /** A released step never changes: a new version appends one. */
    static final Schema CURRENT = new Schema(List.of(
            List.of(
                    "PRAGMA application_id = " + APPLICATION_ID,
                    "CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID",
                    "CREATE TABLE lightpaths (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT",
                    "CREATE TABLE legs (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT",
                    "CREATE TABLE outages (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT"),
            List.of("CREATE TABLE circuits (key TEXT PRIMARY KEY, value BLOB NOT NULL, crc INTEGER NOT NULL) STRICT")));

    // The header of a database, from sqlite.org/fileformat2.html, section 1.3.
    private static final String MAGIC = "SQLite format 3\0";
    private static final int HEADER_BYTES = 100;
    private static final int WRITE_VERSION_OFFSET = 18;
    private static final int WRITE_VERSION_WAL = 2;
    private static final int APPLICATION_ID_OFFSET = 68;

    int version() {
        return steps.size();
    }

    /** Turns away what SQLite must not be let loose on. No connection of this process may have the file open. */
    static void checkHeader(Path file) throws IOException, StoreFailure {
        byte[] header;
        try (InputStream in = Files.newInputStream(file)) {
            header = in.readNBytes(HEADER_BYTES);
        }
        if (header.length == 0) {
            throw StoreFailure.corrupt(file, "it is empty");
        }
        if (header.length < HEADER_BYTES
                || !new String(header, StandardCharsets.ISO_8859_1).startsWith(MAGIC)
                || ByteBuffer.wrap(header).getInt(APPLICATION_ID_OFFSET) != APPLICATION_ID) {
            throw foreign(file);
        }
        if (header[WRITE_VERSION_OFFSET] != WRITE_VERSION_WAL && Sqlite.hasLog(file)) {
            throw new StoreFailure(file + " is a restored back-up, but " + Sqlite.companion(file, "-wal")
                    + " is left from the store that it replaced; delete the -wal file");
        }
    }

    /** Checks that the database is a sound store that this program understands, and returns its version. */
    int check(Connection db, Path file) throws SQLException, StoreFailure {
        if (!String.valueOf(APPLICATION_ID).equals(Sqlite.query(db, "PRAGMA application_id"))) {
            throw foreign(file);
        }
        int found = versionOf(db);
        if (found > version()) {
            throw new StoreFailure(file + " has store version " + found + ", but this idra knows only up to "
                    + version() + "; run the newer idra that wrote it, or restore a back-up from before the upgrade");
        }
        String verdict = found < 1 ? "it has no version" : Sqlite.query(db, "PRAGMA integrity_check(1)");
        if (!"ok".equals(verdict)) {
            throw StoreFailure.corrupt(file, String.valueOf(verdict).replace('\n', ' '));
        }
        return found;
    }

    private static StoreFailure foreign(Path file) {
        return new StoreFailure(file + " is not an idra store, or its header is corrupt; restore a back-up, or"
                + " choose another data-dir");
    }

    /** Brings the database to the latest version, all the way or not at all. */
    void migrate(Connection db) throws SQLException {
        int found = versionOf(db);
        if (found == version()) {
            return;
        }
        Sqlite.transaction(db, () -> {
            for (List<String> step : steps.subList(found, version())) {
                for (String sql : step) {
                    Sqlite.execute(db, sql);
                }
            }
            Sqlite.execute(db, "PRAGMA user_version = " + version());
        });
    }

    /** A store is examined and backed up as it is, so it may be older than some of the tables. */
    static boolean has(Connection db, Row.Table table) throws SQLException {
        return versionOf(db)
                >= switch (table) {
                    case LIGHTPATHS, LEGS, OUTAGES -> 1;
                    case CIRCUITS -> 2;
                };
    }

    private static int versionOf(Connection db) throws SQLException {
        return Integer.parseInt(requireNonNull(Sqlite.query(db, "PRAGMA user_version")));
    }
}
