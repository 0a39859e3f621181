package org.prepago.server.store.jdbc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** Copies whole databases. One side is always SQLite, whose catalogue lists the tables in the order that they were made. */
public final class Copies {
    private static final int VALUES_A_STATEMENT = 1000;

    private Copies() {}

    /** Writes one snapshot of a database, of this release or an earlier one, to an empty file. It may be in use. */
    public static void snapshot(String url, Path file) {
        if (!Databases.isPostgres(url)) {
            DataSource source = SqliteDatabase.source(url, false);
            Migrations.version(source, Migrations.SQLITE);
            onSqlite(source, session -> {
                session.update("VACUUM INTO ?", file.toAbsolutePath().toString());
                // Or the copy could hold a sale that a power cut then takes from the database.
                SqliteFiles.flushLogOf(session);
                return true;
            });
            return;
        }
        DataSource target = SqliteDatabase.source(Databases.sqliteUrl(file), true);
        try (PostgresDatabase source = new PostgresDatabase(url, PostgresPools.SILENCE)) {
            Migrations.applyUpTo(target, Migrations.SQLITE, source.version());
            Database.await(source.scan(from -> onSqlite(target, session -> {
                session.update("BEGIN");
                copy(from, session, tables(session));
                return session.update("COMMIT");
            })));
        }
    }

    /** Replaces every row of one database with those of a SQLite one that is at the same release. */
    public static void fill(Transaction target, Transaction sqlite) {
        copy(sqlite, target, tables(sqlite));
    }

    /** Leaves a SQLite database that nothing has open as one file, which can be read even on read-only media. */
    public static void dropLog(Path file) {
        onSqlite(
                SqliteDatabase.source(Databases.sqliteUrl(file), false),
                session -> session.list("PRAGMA journal_mode = DELETE", row -> true));
    }

    private static <T> T onSqlite(DataSource source, Function<Session, T> work) {
        try (Session session = new Session(Session.attempt(source::getConnection), false)) {
            return work.apply(session);
        }
    }

    // Without the index of text and its own tables, which triggers fill again.
    private static Map<String, List<String>> tables(Transaction sqlite) {
        Map<String, List<String>> tables = new LinkedHashMap<>();
        sqlite.list(
                "SELECT t.name AS table_name, c.name AS column_name FROM sqlite_master t JOIN pragma_table_info(t.name) c"
                        + " WHERE t.name IN (SELECT name FROM pragma_table_list WHERE type = 'table') AND t.type = 'table' AND t.name NOT LIKE 'sqlite%' AND t.name <> 'flyway_schema_history' ORDER BY t.rowid, c.cid",
                row -> tables.computeIfAbsent(quoted(row.text("table_name")), name -> new ArrayList<>())
                        .add(quoted(row.text("column_name"))));
        return tables;
    }

    // The names come from a file that anyone may have edited.
    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private static void copy(Transaction from, Transaction to, Map<String, List<String>> tables) {
        tables.forEach((table, columns) -> {
            // A migration may have put a first row there.
            to.update("DELETE FROM " + table);
            List<@Nullable Object> values = new ArrayList<>();
            try (Cursor rows = from.cursor("SELECT " + String.join(", ", columns) + " FROM " + table)) {
                while (rows.next()) {
                    for (int i = 1; i <= columns.size(); i++) values.add(rows.value(i));
                    if (values.size() >= VALUES_A_STATEMENT) insert(to, table, columns, values);
                }
            }
            if (!values.isEmpty()) insert(to, table, columns, values);
        });
    }

    private static void insert(Transaction to, String table, List<String> columns, List<@Nullable Object> values) {
        String row = "(?" + ", ?".repeat(columns.size() - 1) + ")";
        to.update(
                "INSERT INTO " + table + " (" + String.join(", ", columns) + ") VALUES "
                        + String.join(", ", Collections.nCopies(values.size() / columns.size(), row)),
                values.toArray());
        values.clear();
    }
}
