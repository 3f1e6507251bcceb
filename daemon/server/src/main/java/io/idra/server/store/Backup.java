package io.idra.server.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Copies a store, which may be in use, as of one instant. */
final class Backup {
    private Backup() {}

    static void copy(Path store, Path file) throws StoreFailure {
        if (!Files.isRegularFile(store)) {
            throw new StoreFailure("there is no store at " + store);
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new StoreFailure(file + " already exists; a back-up never replaces a file");
        }
        Sqlite.load();
        try {
            Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling("."), ".idra-backup-", ".tmp");
            try {
                snapshot(store, draft);
                Sqlite.publish(draft, file);
            } finally {
                Sqlite.delete(draft);
            }
        } catch (IOException e) {
            throw StoreFailure.of("write " + file, e);
        } catch (SQLException e) {
            throw new StoreFailure("cannot back up " + store + " to " + file + ": " + StoreFailure.describe(e));
        }
    }

    private static void snapshot(Path store, Path draft) throws SQLException, StoreFailure {
        try (Connection db = Sqlite.connect(store, "mode=ro")) {
            Schema.CURRENT.check(db, store);
            try (PreparedStatement vacuum = db.prepareStatement("VACUUM INTO ?")) {
                vacuum.setString(1, draft.toString());
                vacuum.execute();
            }
        }
        try (Connection copy = Sqlite.connect(draft, "mode=rw")) {
            Tables.read(copy, store);
            // With its old id, a restored copy would tell neighbours that every newer lightpath is an orphan.
            Sqlite.execute(copy, "DELETE FROM meta WHERE key = 'store_id'");
        }
    }
}
