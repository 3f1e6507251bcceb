package io.idra.server.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import com.google.protobuf.ByteString;
import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.store.LegRecord;
import io.idra.protocol.store.LightpathRecord;
import io.idra.protocol.store.OutageRecord;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class StoreTest {
    private static final Name PARIS = Name.of("Paris");
    private static final Row GOLD = leg("paris/1", "golden bytes");

    @TempDir
    Path root;

    private Path dir;
    private Path file;

    @BeforeEach
    void chooseAnAwkwardFolder() {
        dir = root.resolve("data ?mode=ro#%41/paris");
        file = dir.resolve("idra.db");
    }

    private static Row leg(String key, String value) {
        return new Row(Row.Table.LEGS, key, value == null ? null : ByteString.copyFromUtf8(value));
    }

    private static String commit(Store store, Row... rows) {
        CompletableFuture<String> error = new CompletableFuture<>();
        store.commit(List.of(rows), error::complete);
        return error.join();
    }

    private long storeWithGold() throws StoreFailure {
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(commit(store, GOLD)).isNull();
            return store.id();
        }
    }

    /** Leaves out the lock file and SQLite's index of the log, which hold no data. */
    private Map<Path, String> contents() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(dir)) {
            for (Path each :
                    files.filter(f -> !f.toString().matches(".*(lock|shm)")).toList()) {
                contents.put(each, Files.readString(each, ISO_8859_1));
            }
        }
        return contents;
    }

    private void assertRefusedUntouched(Name domain, String message) throws IOException {
        Map<Path, String> before = contents();
        // Twice, since a refusal must let go of the folder.
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> Store.open(dir, domain))
                    .isInstanceOf(StoreFailure.class)
                    .hasMessageContaining(file.toString())
                    .hasMessageContaining(message);
        }
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void changesApplyInOrderAndOutliveTheDaemon() throws Exception {
        long id = storeWithGold();
        Row empty = new Row(Row.Table.OUTAGES, "link/zürich", ByteString.EMPTY);
        try (Store store = Store.open(dir, Name.of("PARIS"))) {
            assertThat(Sqlite.query(store.connection(), "PRAGMA synchronous")).isEqualTo("2");
            assertThat(Sqlite.query(store.connection(), "PRAGMA journal_mode")).isEqualTo("wal");
            store.commit(List.of(leg("a", "1"), leg("b", "1"), leg("a", null), leg("b", "2"), empty), error -> {});
        }
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(store.id()).isEqualTo(id);
            assertThat(store.rows()).containsExactlyInAnyOrder(GOLD, leg("b", "2"), empty);
        }
    }

    @Test
    void aSecondDaemonIsRefusedUnderAnyNameForTheFolder() throws Exception {
        try (Store store = Store.open(dir, PARIS)) {
            Path alias = Files.createSymbolicLink(root.resolve("alias"), dir);
            assertThatThrownBy(() -> Store.open(alias, PARIS)).hasMessageContaining("in use by another daemon");
            assertThat(commit(store, GOLD)).isNull();
        }
    }

    @Test
    void aNewerVersionIsRefusedEvenWhenOnlyItsLogSaysSo() throws Exception {
        storeWithGold();
        Map<Path, String> crashed;
        try (Connection db = Sqlite.connect(file, "mode=rw")) {
            Sqlite.execute(db, "PRAGMA user_version = 99");
            crashed = contents();
        }
        assertRefusedUntouched(PARIS, "store version 99");
        for (Map.Entry<Path, String> each : crashed.entrySet()) {
            Files.writeString(each.getKey(), each.getValue(), ISO_8859_1);
        }
        assertThat(Sqlite.hasLog(file)).isTrue();
        assertRefusedUntouched(PARIS, "store version 99");
    }

    @Test
    void damageOfEveryKindIsRefused() throws Exception {
        storeWithGold();
        String sound = Files.readString(file, ISO_8859_1);
        for (String damaged : List.of(
                "",
                sound.substring(0, 50),
                sound.substring(0, 6000),
                sound.substring(0, 4096) + "x".repeat(sound.length() - 4096),
                sound.replace("golden", "leaden"),
                "some notes\n".repeat(50))) {
            Files.writeString(file, damaged, ISO_8859_1);
            assertRefusedUntouched(PARIS, "corrupt");
        }
    }

    @Test
    void anotherProgramsDatabaseIsRefused() throws Exception {
        Sqlite.load();
        Files.createDirectories(dir);
        try (Connection db = Sqlite.connect(file, "mode=rwc")) {
            Sqlite.execute(db, "CREATE TABLE recipes (name)");
        }
        assertRefusedUntouched(PARIS, "not an idra store");
    }

    @Test
    void anotherDomainsStoreIsRefused() throws Exception {
        storeWithGold();
        assertRefusedUntouched(Name.of("lyon"), "domain paris, not lyon");
    }

    @Test
    void aFullDiskFailsTheWholeCommitUntilSpaceReturns() throws Exception {
        storeWithGold();
        Row[] changes = {leg("paris/1", null), leg("big", "x".repeat(100_000))};
        try (Store store = Store.open(dir, PARIS)) {
            Sqlite.execute(store.connection(), "PRAGMA max_page_count = 1");
            assertThat(commit(store, changes)).isEqualTo("the disk is full");
            assertThat(commit(store, changes)).isEqualTo("the disk is full");
            assertThat(store.rows()).containsExactly(GOLD);

            Sqlite.execute(store.connection(), "PRAGMA max_page_count = 1000");
            assertThat(commit(store, changes)).isNull();
            assertThat(store.rows()).containsExactly(changes[1]);
        }
    }

    private void writeVersion(int version) throws Exception {
        Sqlite.load();
        Files.createDirectories(dir);
        try (Connection db = Sqlite.connect(file, "mode=rwc");
                Statement script = db.createStatement()) {
            script.executeUpdate(
                    Resources.toString(Resources.getResource(StoreTest.class, "version-" + version + ".sql"), UTF_8));
        }
    }

    @Test
    void versionOneStillOpens() throws Exception {
        writeVersion(1);
        try (Store store = Store.open(dir, PARIS)) {
            List<Row> rows = store.rows();
            assertThat(store.id()).isEqualTo(0x0123456789abcdefL);
            assertThat(rows).extracting(Row::key).containsExactly("gold", "paris/7", "link/ring-a");
            assertThat(LightpathRecord.parseFrom(rows.get(0).value())
                            .getRequest()
                            .getTo())
                    .isEqualTo("lyon:oxc3");
            assertThat(LegRecord.parseFrom(rows.get(1).value())
                            .getCrossConnect()
                            .getName())
                    .isEqualTo("gold");
            assertThat(OutageRecord.parseFrom(rows.get(2).value()).getSinceNs()).isEqualTo(42);
        }
    }

    @Test
    void versionOneIsBackedUpAsItIsAndTakesCircuitsOnceOpened() throws Exception {
        writeVersion(1);
        Path backup = root.resolve("before-the-upgrade.db");
        Store.backup(dir, backup);
        try (Connection copy = Sqlite.connect(backup, "mode=ro")) {
            assertThat(Sqlite.query(copy, "PRAGMA user_version")).isEqualTo("1");
        }
        Row circuit = new Row(Row.Table.CIRCUITS, "video", ByteString.copyFromUtf8("x"));
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(commit(store, circuit)).isNull();
        }
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(store.rows()).hasSize(4).endsWith(circuit);
        }
    }

    @Test
    void versionTwoStillOpens() throws Exception {
        writeVersion(2);
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(store.rows()).extracting(Row::key).containsExactly("gold", "paris/7", "link/ring-a", "video");
            CircuitRecord circuit = CircuitRecord.parseFrom(store.rows().get(3).value());
            assertThat(circuit.getTerms().getBandwidthMbps()).isEqualTo(10_000);
            assertThat(circuit.getBooked(0).getLightpath()).isEqualTo("gold");
        }
    }

    private static Schema withNextVersion(String... statements) {
        List<List<String>> steps = new ArrayList<>(Schema.CURRENT.steps());
        steps.add(List.of(statements));
        return new Schema(steps);
    }

    @Test
    void aMigrationHappensOnceAndWhollyOrNotAtAll() throws Exception {
        writeVersion(1);
        assertThatThrownBy(() -> Store.open(dir, PARIS, withNextVersion("DELETE FROM legs", "NONSENSE")))
                .isInstanceOf(StoreFailure.class);
        for (int start = 0; start < 2; start++) {
            try (Store store = Store.open(dir, PARIS, withNextVersion("CREATE TABLE added (key)"))) {
                assertThat(store.rows()).hasSize(3);
                assertThat(Sqlite.query(store.connection(), "SELECT count(*) FROM added"))
                        .isEqualTo("0");
            }
        }
    }

    @Test
    void everyRestoreOfABackUpGetsANewId() throws Exception {
        Path backup = root.resolve("monday's.db");
        Set<Long> ids = new HashSet<>();
        try (Store store = Store.open(dir, PARIS)) {
            commit(store, GOLD);
            Store.backup(dir, backup);
            assertThat(commit(store, leg("later", "x"))).isNull();
            assertThatThrownBy(() -> Store.backup(dir, backup)).hasMessageContaining("already exists");
            ids.add(store.id());
        }
        for (int restore = 0; restore < 2; restore++) {
            Files.delete(file);
            Files.copy(backup, file);
            try (Store store = Store.open(dir, PARIS)) {
                assertThat(store.rows()).containsExactly(GOLD);
                ids.add(store.id());
            }
        }
        assertThat(ids).hasSize(3);
    }

    /** Commits, says so, and waits to be killed. */
    static final class Victim {
        public static void main(String[] args) throws Exception {
            System.out.println("error " + commit(Store.open(Path.of(args[0]), PARIS), GOLD));
            System.exit(System.in.read());
        }

        private Victim() {}
    }

    @Test
    void aKilledProcessLosesNothingAndLeavesNoLitter() throws Exception {
        Path tmp = Files.createDirectory(root.resolve("tmp"));
        Path backup = root.resolve("backup.db");
        Process victim = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + tmp,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Victim.class.getName(),
                        dir.toString())
                .start();
        try {
            assertThat(victim.inputReader(UTF_8).readLine()).isEqualTo("error null");
            assertThatThrownBy(() -> Store.open(dir, PARIS)).hasMessageContaining("process " + victim.pid());
            Store.backup(dir, backup);
        } finally {
            victim.destroyForcibly().waitFor();
        }
        assertThat(tmp).isEmptyDirectory();

        Path original = Files.move(file, root.resolve("original.db"));
        Files.copy(backup, file);
        assertRefusedUntouched(PARIS, "delete the -wal file");

        Files.delete(file);
        Files.move(original, file);
        try (Store store = Store.open(dir, PARIS)) {
            assertThat(store.rows()).containsExactly(GOLD);
        }
    }
}
