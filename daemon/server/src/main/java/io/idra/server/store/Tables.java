package io.idra.server.store;

import com.google.protobuf.ByteString;
import io.idra.speaker.world.Row;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;

/** The speaker's rows as they are stored. Each has a checksum, since SQLite checks its structure but not our bytes. */
final class Tables {
    private Tables() {}

    static List<Row> read(Connection db, Path file) throws SQLException, StoreFailure {
        List<Row> rows = new ArrayList<>();
        for (Row.Table table : Row.Table.values()) {
            if (!Schema.has(db, table)) {
                continue;
            }
            try (Statement statement = db.createStatement();
                    ResultSet result =
                            statement.executeQuery("SELECT key, value, crc FROM " + name(table) + " ORDER BY key")) {
                while (result.next()) {
                    String key = result.getString(1);
                    byte[] value = result.getBytes(2);
                    if (key == null || value == null || result.getLong(3) != checksum(key, value)) {
                        throw StoreFailure.corrupt(file, "a row of " + name(table) + " fails its checksum");
                    }
                    rows.add(new Row(table, key, ByteString.copyFrom(value)));
                }
            }
        }
        return rows;
    }

    static String name(Row.Table table) {
        return table.name().toLowerCase(Locale.ROOT);
    }

    static long checksum(String key, byte[] value) {
        CRC32C crc = new CRC32C();
        crc.update(key.getBytes(StandardCharsets.UTF_8));
        crc.update(value);
        return crc.getValue();
    }
}
