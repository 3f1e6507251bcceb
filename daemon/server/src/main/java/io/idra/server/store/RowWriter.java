package io.idra.server.store;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.idra.speaker.world.Row;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Commits rows. It keeps its statements, since compiling them takes a sixth of a commit's processor time. */
final class RowWriter {
    private record Sql(String put, String delete) {}

    private static final Map<Row.Table, Sql> SQL = new EnumMap<>(Row.Table.class);

    static {
        for (Row.Table table : Row.Table.values()) {
            SQL.put(
                    table,
                    new Sql(
                            "INSERT INTO " + Tables.name(table) + " (key, value, crc) VALUES (?, ?, ?)"
                                    + " ON CONFLICT (key) DO UPDATE SET value = excluded.value, crc = excluded.crc",
                            "DELETE FROM " + Tables.name(table) + " WHERE key = ?"));
        }
    }

    private final Connection db;
    /** They are closed with the connection. */
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    RowWriter(Connection db) {
        this.db = db;
    }

    /** Applies the changes in order, in one transaction. */
    void write(List<Row> rows) throws SQLException {
        try {
            statement("BEGIN IMMEDIATE").executeUpdate();
            for (Row row : rows) {
                write(row);
            }
            statement("COMMIT").executeUpdate();
        } catch (SQLException | RuntimeException e) {
            Sqlite.rollBack(db, e);
            // sqlite-jdbc discards a statement that fails.
            List<PreparedStatement> spoilt = List.copyOf(prepared.values());
            prepared.clear();
            for (PreparedStatement statement : spoilt) {
                try {
                    statement.close();
                } catch (SQLException again) {
                    e.addSuppressed(again);
                }
            }
            throw e;
        }
    }

    private void write(Row row) throws SQLException {
        ByteString value = row.value();
        Sql sql = requireNonNull(SQL.get(row.table()));
        PreparedStatement change = statement(value == null ? sql.delete() : sql.put());
        change.setString(1, row.key());
        if (value != null) {
            byte[] bytes = value.toByteArray();
            change.setBytes(2, bytes);
            change.setLong(3, Tables.checksum(row.key(), bytes));
        }
        change.executeUpdate();
    }

    private PreparedStatement statement(String sql) throws SQLException {
        PreparedStatement statement = prepared.get(sql);
        if (statement == null) {
            statement = db.prepareStatement(sql);
            prepared.put(sql, statement);
        }
        return statement;
    }
}
