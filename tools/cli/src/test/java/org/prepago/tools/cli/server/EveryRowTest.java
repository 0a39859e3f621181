package org.prepago.tools.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.installation.Installation;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Database;
import org.prepago.server.store.jdbc.SteppedDatabase;
import org.prepago.server.verification.Verifier;

/** Edits each column of a row, deletes a row and inserts one, in every table, and verification must name the table. */
class EveryRowTest {
    /** What meters report, the work queues, the search's words, sessions, and the copy's own bookkeeping. None holds money, a token or an entry. */
    private static final Set<String> UNCHECKED = Set.of(
            "flyway_schema_history",
            "reports",
            "meter_events",
            "search_queue",
            "search_texts",
            "observed_time",
            "iso_transmissions",
            "webhook_pauses",
            "key_change_queue",
            "parked",
            "write_probe",
            "passes",
            "password_tries");

    /** How far a link or a key's numbering has come. The log can't tell, and only a contradiction shows. */
    private static final Pattern PROGRESS = Pattern.compile(
            "outbox\\.(number|offers|result)|outbox_heads\\.(epoch|last_number|acknowledged|last_serial|listening)"
                    + "|key_states\\.(\\w+_identifier|stage)|audit_head\\.id|installation\\.id"
                    + "|meter_sign_ins\\.(held|awaited|ask_at|asks|changed_at)");

    private static final Set<String> MUST_HAVE_ROWS = Set.of(
            "audit_entries",
            "audit_checkpoints",
            "audit_head",
            "sales",
            "sale_moves",
            "invoices",
            "invoice_lines",
            "invoice_counters",
            "ledger_entries",
            "months",
            "floats",
            "vendor_payments",
            "debts",
            "free_credits",
            "tokens",
            "taken_tokens",
            "outbox",
            "outbox_heads",
            "pending_sales",
            "contracts",
            "shift_closings",
            "meter_replacements",
            "meter_keys",
            "vending_keys",
            "restores");

    @TempDir
    private Path folder;

    private Connection connection;
    private Database database;
    private SecurityModule module;

    @Test
    void noChangeToAnyRowGoesUnnoticed() throws Exception {
        Stored site = Stored.unpack("schema-2.zip", folder);
        site.expect(0, "restore @data/prepago.db --data @restored --master-key @data/master.key");
        module = Installation.at(
                        folder.resolve("restored"), Optional.empty(), InstantSource.system(), new SecureRandom())
                .read((tx, found) -> found);
        connection = site.connect("restored/prepago.db");
        List<String> missed = new ArrayList<>();
        Set<String> tried = new HashSet<>();
        try (Database stepped = new SteppedDatabase(connection, Runnable::run)) {
            database = stepped;
            for (String table :
                    texts("SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'")) {
                if (UNCHECKED.contains(table) || texts("SELECT 1 FROM " + table).isEmpty()) continue;
                tried.add(table);
                for (String sql : changesTo(table)) {
                    String finding = findingAfter(sql);
                    if (!names(finding, table)) missed.add(sql + " gave " + finding);
                }
            }
        }
        assertEquals("", String.join("\n", missed));
        assertEquals(
                Set.of(),
                MUST_HAVE_ROWS.stream().filter(table -> !tried.contains(table)).collect(Collectors.toSet()));
    }

    private static boolean names(String finding, String table) {
        return finding.startsWith("FAILED")
                && (finding.contains(table) || table.startsWith("audit_") && finding.contains("audit "));
    }

    private List<String> changesTo(String table) {
        List<String> columns = texts("SELECT name FROM pragma_table_info('" + table + "')");
        String key = String.join(
                ", ",
                texts("SELECT name FROM pragma_table_info('" + table + "') WHERE pk > 0 UNION ALL SELECT 'id' WHERE '"
                        + table + "' = 'audit_entries'"));
        String row = " WHERE (" + key + ") = (SELECT " + key + " FROM " + table
                + (table.equals("outbox") ? " WHERE kind = 'credit'" : "") + " ORDER BY 1 DESC LIMIT 1)";
        List<String> changes = new ArrayList<>(List.of("DELETE FROM " + table + row));
        for (String column : columns) {
            if (!PROGRESS.matcher(table + "." + column).matches())
                changes.add("UPDATE " + table + " SET " + column + " = " + other(column) + row);
        }
        // These two can hold only one row.
        if (!table.matches("audit_head|installation")) {
            changes.add("INSERT INTO " + table + " SELECT "
                    + columns.stream().map(EveryRowTest::other).collect(Collectors.joining(", ")) + " FROM " + table
                    + row);
        }
        return changes;
    }

    private static String other(String column) {
        return "CASE typeof(#) WHEN 'integer' THEN # + 1000 WHEN 'text' THEN # || '0' WHEN 'blob' THEN CAST(hex(#) AS BLOB) ELSE 1000 END"
                .replace("#", column);
    }

    private String findingAfter(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("BEGIN");
            statement.execute(sql);
            // The driver's own count would include what triggers did.
            assertEquals(List.of("1"), texts("SELECT changes()"), sql);
            try {
                byte[] masterKey = HexFormat.of()
                        .parseHex(Files.readString(folder.resolve("data/master.key"))
                                .strip());
                return Database.await(database.read(tx -> SoftwareModule.unlock(tx, masterKey, new SecureRandom())))
                                .isEmpty()
                        ? "FAILED: installation"
                        : Verifier.verify(database, module).summary();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                statement.execute("ROLLBACK");
            }
        }
    }

    private List<String> texts(String query) {
        return Database.await(database.read(tx -> {
            List<String> found = new ArrayList<>();
            try (Cursor rows = tx.cursor(query)) {
                while (rows.next()) found.add(String.valueOf(rows.value(1)));
            }
            return found;
        }));
    }
}
