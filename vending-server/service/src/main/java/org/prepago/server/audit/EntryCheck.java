package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Holds every audited row against its entry, and every entry against its MAC. All the tables are read side by side in
 * the order of their change ids, so memory stays constant.
 */
public final class EntryCheck implements AutoCloseable {
    private final SecurityModule module;
    private final List<TableReader> tables = new ArrayList<>();

    private record StoredRow(long line, AuditedTable table, String text) {}

    private EntryCheck(SecurityModule module) {
        this.module = module;
    }

    /**
     * Gives the number of entries, sealed or not.
     *
     * @throws BadRecord for the first entry or row that was edited, added or deleted
     */
    public static long run(Transaction tx, SecurityModule module) {
        try (EntryCheck check = new EntryCheck(module);
                Cursor entries = tx.cursor("SELECT id, number, leaf, mac, body FROM audit_entries ORDER BY id")) {
            for (AuditedTable table : AuditedTable.values()) check.tables.add(new TableReader(tx, table));
            long count = 0;
            for (; entries.next(); count++) check.checkEntry(entries);
            for (TableReader table : check.tables) {
                if (table.change != null) throw table.unlogged();
            }
            return count;
        }
    }

    private void checkEntry(Row entry) {
        String id = entry.text("id");
        String body = entry.text("body");
        List<String> logged = body.lines().toList();
        byte[] leaf = MerkleTree.leafHash(body.getBytes(UTF_8));
        if (!Arrays.equals(leaf, entry.bytes("leaf"))
                || !MessageDigest.isEqual(module.auditMac(leaf), entry.bytes("mac"))
                || !body.startsWith("{\"id\":\"" + id + "\",")) {
            throw new BadRecord(name(entry) + " was edited, or not written by this server");
        }

        List<StoredRow> stored = new ArrayList<>();
        for (TableReader table : tables) table.take(id, stored);
        stored.sort(Comparator.comparingLong(StoredRow::line));
        compare(entry, logged.subList(1, logged.size()), stored);
    }

    private static void compare(Row entry, List<String> logged, List<StoredRow> stored) {
        if (logged.equals(stored.stream().map(StoredRow::text).toList())) return;
        String id = entry.text("id");
        Set<String> missing = new LinkedHashSet<>(logged);
        stored.forEach(row -> missing.remove(row.text()));
        for (StoredRow row : stored) {
            if (logged.contains(row.text())) continue;
            String start = "[\"" + row.table().table() + "\"," + row.line() + ",";
            String finding = missing.stream()
                    .filter(line -> line.startsWith(start))
                    .findFirst()
                    .map(line -> " was edited: it holds " + row.text() + ", but " + name(entry) + " has " + line)
                    .orElse(" was inserted: " + name(entry) + " does not have " + row.text());
            throw new BadRecord(row.table().table() + " row " + new RowId(id, row.line()) + finding);
        }
        throw new BadRecord("a row of change " + id + " was deleted: " + name(entry) + " has "
                + missing.iterator().next());
    }

    private static String name(Row entry) {
        return entry.optionalNumber("number")
                        .map(number -> "audit entry " + number)
                        .orElse("unsealed audit entry") + " (" + entry.text("id") + ")";
    }

    @Override
    public void close() {
        tables.forEach(table -> table.rows.close());
    }

    private static final class TableReader {
        private final AuditedTable table;
        private final Cursor rows;
        private @Nullable String change;

        TableReader(Transaction tx, AuditedTable table) {
            this.table = table;
            this.rows = tx.cursor("SELECT * FROM " + table.table() + " ORDER BY change_id, line");
            advance();
        }

        void take(String id, List<StoredRow> into) {
            if (change != null && change.compareTo(id) < 0) throw unlogged();
            for (; id.equals(change); advance())
                into.add(new StoredRow(rows.number("line"), table, table.describe(rows)));
        }

        BadRecord unlogged() {
            return new BadRecord(table.table() + " row " + change + "." + rows.number("line")
                    + " has no audit entry: the row was inserted, or its entry deleted");
        }

        private void advance() {
            change = rows.next() ? rows.text("change_id") : null;
        }
    }
}
