package io.idra.server.store;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One domain's store, open for writing. A file is first examined through a read-only connection, so that one which is
 * refused stays as it was found. Commits run in order on the store's own thread.
 */
public final class Store implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final String FILE = "idra.db";
    private static final int CLOSE_SECONDS = 10;

    private final Path file;
    private final FolderLock lock;
    private final Connection db;
    private final RowWriter rowWriter;
    private final long id;
    private final ExecutorService writer;

    private Store(Path file, FolderLock lock, Connection db, long id, Name domain) {
        this.file = file;
        this.lock = lock;
        this.db = db;
        this.rowWriter = new RowWriter(db);
        this.id = id;
        this.writer = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
                .setNameFormat("idra-store-" + domain)
                .setDaemon(true)
                .build());
    }

    /** Opens the store in a folder, making both if need be, and upgrading an older one. */
    public static Store open(Path dataDir, Name domain) throws StoreFailure {
        return open(dataDir, domain, Schema.CURRENT);
    }

    static Store open(Path dataDir, Name domain, Schema schema) throws StoreFailure {
        Sqlite.load();
        Path file = dataDir.resolve(FILE);
        FolderLock lock = null;
        Connection db = null;
        Store store = null;
        try {
            if (!Files.isDirectory(dataDir)) {
                Files.createDirectories(dataDir);
                Sqlite.force(dataDir.resolve(".."));
            }
            lock = FolderLock.take(dataDir);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                examine(file, domain, schema);
            } else {
                create(file, schema);
            }
            db = Sqlite.connect(file, "mode=rw");
            Sqlite.execute(db, "PRAGMA journal_mode = WAL");
            Sqlite.execute(db, "PRAGMA synchronous = FULL");
            schema.migrate(db);
            store = new Store(file, lock, db, claim(db, domain), domain);
            return store;
        } catch (IOException e) {
            throw StoreFailure.of("use data-dir " + dataDir, e);
        } catch (SQLException e) {
            throw StoreFailure.of(file, e);
        } finally {
            if (store == null) {
                release(file, db, lock);
            }
        }
    }

    /**
     * Writes a consistent copy of a store, whether or not a daemon is using it. A daemon that starts on the copy gives
     * it a new id.
     */
    public static void backup(Path dataDir, Path file) throws StoreFailure {
        Backup.copy(dataDir.resolve(FILE), file);
    }

    private static void examine(Path file, Name domain, Schema schema) throws IOException, SQLException, StoreFailure {
        Schema.checkHeader(file);
        try (Connection db = Sqlite.inspect(file)) {
            schema.check(db, file);
            boolean empty = Tables.read(db, file).isEmpty();
            String owner = meta(db, "domain");
            if (owner != null && !owner.equals(domain.key()) && !empty) {
                throw new StoreFailure(file + " holds the state of domain " + owner + ", not " + domain
                        + "; correct domain.name, or give this domain its own data-dir");
            }
            String id = meta(db, "store_id");
            if (id != null && !id.matches("[0-9a-f]{16}")) {
                throw StoreFailure.corrupt(file, "its id is damaged");
            }
        }
    }

    private static void create(Path file, Schema schema) throws IOException, SQLException {
        Path draft = Sqlite.companion(file, ".new");
        Sqlite.delete(draft);
        Sqlite.delete(file);
        try (Connection db = Sqlite.connect(draft, "mode=rwc")) {
            Sqlite.execute(db, "PRAGMA synchronous = OFF");
            schema.migrate(db);
            Sqlite.execute(db, "PRAGMA journal_mode = WAL");
        }
        Sqlite.publish(draft, file);
    }

    /** Marks the store as this domain's, and returns its id. A new store or a restored back-up has none yet. */
    private static long claim(Connection db, Name domain) throws SQLException {
        String stored = meta(db, "store_id");
        long id =
                stored != null ? HexFormat.fromHexDigitsToLong(stored) : new SecureRandom().nextLong(1, Long.MAX_VALUE);
        if (stored == null || !domain.key().equals(meta(db, "domain"))) {
            try (PreparedStatement put =
                    db.prepareStatement("REPLACE INTO meta VALUES ('store_id', ?), ('domain', ?)")) {
                put.setString(1, HexFormat.of().toHexDigits(id));
                put.setString(2, domain.key());
                put.executeUpdate();
            }
        }
        return id;
    }

    private static @Nullable String meta(Connection db, String key) throws SQLException {
        return Sqlite.query(db, "SELECT value FROM meta WHERE key = '" + key + "'");
    }

    public Path file() {
        return file;
    }

    /** Positive, and the same for as long as the store has lost nothing. */
    public long id() {
        return id;
    }

    /** Every row. Not to be called while a commit is under way. */
    public List<Row> rows() throws StoreFailure {
        try {
            return Tables.read(db, file);
        } catch (SQLException e) {
            throw StoreFailure.of(file, e);
        }
    }

    /** Makes the changes durable, all or none, then calls back on the store's thread with null or what went wrong. */
    public void commit(List<Row> rows, Consumer<@Nullable String> done) {
        writer.execute(() -> done.accept(write(rows)));
    }

    private @Nullable String write(List<Row> rows) {
        try {
            rowWriter.write(rows);
            return null;
        } catch (SQLException e) {
            reuseLog();
            return StoreFailure.describe(e);
        } catch (RuntimeException e) {
            return e.toString();
        }
    }

    /** After a checkpoint the log is overwritten from its start, so the next commit may need no new disk space. */
    private void reuseLog() {
        try {
            Sqlite.execute(db, "PRAGMA wal_checkpoint(PASSIVE)");
        } catch (SQLException e) {
            LOG.debug("cannot checkpoint {}: {}", file, StoreFailure.describe(e));
        }
    }

    Connection connection() {
        return db;
    }

    /** Finishes the commits already asked for, and frees the folder. A hung disk is not waited for for long. */
    @Override
    public synchronized void close() {
        if (writer.isShutdown()) {
            return;
        }
        CompletableFuture<Boolean> closed = CompletableFuture.supplyAsync(() -> release(file, db, lock), writer);
        writer.shutdown();
        if (!closed.completeOnTimeout(false, CLOSE_SECONDS, TimeUnit.SECONDS).join()) {
            LOG.warn("{} did not close cleanly; the next start will recover it", file);
        }
    }

    private static boolean release(Path file, @Nullable Connection db, @Nullable FolderLock lock) {
        try (lock;
                db) {
            return true;
        } catch (IOException | SQLException e) {
            LOG.warn("cannot close {}: {}", file, e.getMessage());
            return false;
        }
    }
}
