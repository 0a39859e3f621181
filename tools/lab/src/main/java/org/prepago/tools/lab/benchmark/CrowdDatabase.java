package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.server.store.AtomicFiles;
import org.prepago.tools.client.io.UsageException;

/**
 * The database of {@code bench linked}, which serves one run after another. Registering a million meters would take too
 * long, so one real meter's rows are copied. The copies can report, but have no audit entries and cannot buy.
 */
final class CrowdDatabase implements AutoCloseable {
    /** The copies' numbers follow this one, which is above those that the server gives out. */
    static final long FIRST_NUMBER = 91_000_000_000L;

    static final String IS_COPY = "meter >= '" + FIRST_NUMBER + "'";

    private static final int COPIES_A_STEP = 50_000;
    private static final int FETCH_SIZE = 5000;
    private static final List<String> KEY_FILES = List.of("master.key", "admin.key");
    /** Each table, and its column that names the meter or its account. */
    private static final List<String> TABLES = List.of(
            "accounts.id",
            "meters.number",
            "meter_states.meter",
            "meter_keys.meter",
            "key_states.meter",
            "outbox_heads.meter",
            "reports.meter");

    private final Connection connection;

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    CrowdDatabase(String url) {
        try {
            connection = DriverManager.getConnection(url);
            connection.setAutoCommit(false);
        } catch (SQLException e) {
            throw new UsageException("cannot connect to the benchmark's PostgreSQL database");
        }
    }

    /** The meter that an earlier run copied. That run's keys are put into the folder. */
    Optional<String> reopen(Path data) throws IOException {
        if (number("SELECT COUNT(to_regclass('bench_linked'))") == 0) {
            if (number("SELECT COUNT(to_regclass('installation'))") == 0) return Optional.empty();
            throw new UsageException("the database must be empty, or one that 'bench linked' has set up");
        }
        Map<String, String> kept = new HashMap<>();
        forEach("SELECT name, content FROM bench_linked", row -> kept.put(row.getString(1), row.getString(2)));
        Files.createDirectory(data, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        for (String name : KEY_FILES) AtomicFiles.writeLine(data.resolve(name), Objects.requireNonNull(kept.get(name)));
        return Optional.ofNullable(kept.get("original"));
    }

    /** The keys guard nothing but made-up meters, so they may lie beside them. */
    void keep(Path data, String original) throws IOException {
        List<String> values = new ArrayList<>(List.of("original", original));
        for (String name : KEY_FILES)
            values.addAll(List.of(name, Files.readString(data.resolve(name)).strip()));
        execute("CREATE TABLE bench_linked (name TEXT, content TEXT)");
        execute("INSERT INTO bench_linked VALUES (?, ?), (?, ?), (?, ?)", values.toArray());
    }

    void copyUpTo(int copies, String original, Consumer<String> progress) {
        List<String> ids = new ArrayList<>();
        forEach(
                "SELECT account_id, change_id FROM meters WHERE number = ?",
                row -> ids.addAll(List.of(row.getString(1), row.getString(2))),
                original);
        // Each id keeps its length, and ends in the copy's place.
        Map<String, String> replaced = new HashMap<>(Map.of(original, "(" + FIRST_NUMBER + " + n)::text"));
        ids.forEach(id -> replaced.put(id, "'" + id.substring(0, id.length() - 8) + "' || lpad(n::text, 8, '0')"));
        List<String> steps = new ArrayList<>();
        TABLES.forEach(
                table -> steps.add(copying(table, table.startsWith("accounts") ? ids.get(0) : original, replaced)));
        // Or the server would spend the whole run indexing the copies for its search.
        steps.add("TRUNCATE search_queue");
        long made = number("SELECT COUNT(*) FROM reports WHERE " + IS_COPY);
        for (long from = made; from < copies; from += COPIES_A_STEP) {
            long until = Math.min(copies, from + COPIES_A_STEP);
            execute(String.join("; ", steps).replace("{places}", from + ", " + (until - 1)));
            progress.accept("  " + until + " meters");
        }
        if (made < copies) TABLES.forEach(table -> execute("ANALYZE " + table.substring(0, table.indexOf('.'))));
    }

    /** A new database's plans are made for tables that are nearly empty, which no installation in use has. */
    void analyzeSales() {
        execute("ANALYZE sales, tokens, outbox, invoices, audit_entries, meter_events");
    }

    private String copying(String tableAndKey, String key, Map<String, String> replaced) {
        String table = tableAndKey.substring(0, tableAndKey.indexOf('.'));
        String where = " WHERE " + tableAndKey + " = '" + key + "'";
        List<String> columns = new ArrayList<>();
        forEach("SELECT * FROM " + table + where, row -> {
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++)
                columns.add(replaced.getOrDefault(
                        row.getString(i), row.getMetaData().getColumnName(i)));
        });
        return "INSERT INTO " + table + " SELECT " + String.join(", ", columns) + " FROM " + table
                + ", generate_series({places}) n" + where;
    }

    /** With their indexes and partitions, in bytes. */
    long sizeOf(String table) {
        return number(
                "SELECT COALESCE(SUM(pg_total_relation_size(relid)), pg_total_relation_size(?::regclass))"
                        + " FROM pg_partition_tree(?::regclass)",
                table,
                table);
    }

    long size() {
        return number("SELECT pg_database_size(current_database())");
    }

    long number(String sql, Object... values) {
        long[] found = new long[1];
        forEach(sql, row -> found[0] = row.getLong(1), values);
        return found[0];
    }

    void forEach(String sql, RowReader reader, Object... values) {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            while (rows.next()) reader.read(rows);
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private void execute(String sql, Object... values) {
        try (PreparedStatement statement = prepare(sql, values)) {
            statement.execute();
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private PreparedStatement prepare(String sql, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        statement.setFetchSize(FETCH_SIZE);
        for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
        return statement;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
