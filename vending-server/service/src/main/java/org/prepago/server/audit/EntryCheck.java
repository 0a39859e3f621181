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
import org.prepago.pricing.wording.Message;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Holds every audited row against its entry, and every entry against its MAC. All the tables are read side by side in
 * the order of their change ids, so memory stays constant.
 */
public final class EntryCheck implements AutoCloseable {
    /** The number of an entry that has none yet. */
    public static final long UNSEALED = Long.MAX_VALUE;

    private final SecurityModule module;
    private final PersonalTextCheck personal;
    private final List<TableReader> tables = new ArrayList<>();
    private final StringBuilder expected = new StringBuilder();

    /** Is given each change, once its entry and rows have passed. */
    public interface Changes {
        void take(String id, long number, List<AuditedRow> rows);
    }

    private EntryCheck(SecurityModule module, PersonalTextCheck personal) {
        this.personal = personal;
        this.module = module;
    }

    /**
     * Gives the number of entries, signed or not.
     *
     * @throws BadRecord for the first entry or row that was edited, added or deleted
     */
    public static long run(Transaction tx, SecurityModule module, ChangeRange range, Changes changes) {
        try (PersonalTextCheck personal = new PersonalTextCheck(tx, range);
                EntryCheck check = new EntryCheck(module, personal);
                Cursor entries = range.cursor(
                        tx, "SELECT id, number, leaf, mac, body FROM audit_entries WHERE {id} ORDER BY id")) {
            for (AuditedTable table : AuditedTable.values()) check.tables.add(new TableReader(tx, table, range));
            check.tables.removeIf(table -> table.change == null);
            long count = 0;
            for (; entries.next(); count++) {
                String id = String.valueOf(entries.value(1));
                changes.take(
                        id, entries.value(2) instanceof Long number ? number : UNSEALED, check.checkEntry(id, entries));
            }
            for (TableReader table : check.tables) {
                if (table.change != null) throw table.unlogged();
            }
            personal.finish();
            return count;
        }
    }

    private List<AuditedRow> checkEntry(String id, Cursor entry) {
        String body = entry.value(5) instanceof String text ? text : "";
        byte[] leaf = MerkleTree.leafHash(body.getBytes(UTF_8));
        if (!(entry.value(3) instanceof byte[] storedLeaf && Arrays.equals(leaf, storedLeaf))
                || !(entry.value(4) instanceof byte[] mac && MessageDigest.isEqual(module.auditMac(leaf), mac))
                || !body.startsWith("{\"id\":\"" + id + "\",")) {
            throw new BadRecord("{0} was edited, or not written by this server", name(entry));
        }
        List<AuditedRow> stored = new ArrayList<>();
        for (TableReader table : tables) table.take(id, stored);
        stored.sort(Comparator.comparingLong(AuditedRow::line));
        personal.putHashes(id, stored);
        expected.setLength(0);
        expected.append(body, 0, body.indexOf('\n'));
        for (AuditedRow row : stored) row.describe(expected.append('\n'));
        if (!body.equals(expected.toString()))
            throw difference(entry, body.lines().skip(1).toList(), stored);
        personal.checkNoneLeft();
        return stored;
    }

    private static BadRecord difference(Row entry, List<String> logged, List<AuditedRow> stored) {
        String id = entry.text("id");
        Set<String> missing = new LinkedHashSet<>(logged);
        stored.forEach(row -> missing.remove(row.toString()));
        for (AuditedRow row : stored) {
            if (logged.contains(row.toString())) continue;
            String start = "[\"" + row.table().table() + "\"," + row.line() + ",";
            Message finding = missing.stream()
                    .filter(line -> line.startsWith(start))
                    .findFirst()
                    .map(line -> Message.of(" was edited: it holds {0}, but {1} has {2}", row, name(entry), line))
                    .orElse(Message.of(" was inserted: {0} does not have {1}", name(entry), row));
            return new BadRecord("{0} row {1}{2}", row.table().table(), new RowId(id, row.line()), finding);
        }
        return new BadRecord(
                "a row of change {0} was deleted: {1} has {2}",
                id, name(entry), missing.iterator().next());
    }

    private static Message name(Row entry) {
        return Message.all(
                entry.optionalNumber("number")
                        .map(number -> Message.of("audit entry {0}", number))
                        .orElse(Message.of("unsealed audit entry")),
                " (",
                entry.text("id"),
                ")");
    }

    @Override
    public void close() {
        tables.forEach(table -> table.rows.close());
    }

    private static final class TableReader {
        private final AuditedTable table;
        private final int width;
        private final Cursor rows;
        private @Nullable String change;

        TableReader(Transaction tx, AuditedTable table, ChangeRange range) {
            this.table = table;
            this.width = table.columns().size();
            this.rows = range.cursor(
                    tx,
                    "SELECT change_id, line, " + String.join(", ", table.columns()) + " FROM " + table.table()
                            + " WHERE {change_id} ORDER BY change_id, line");
            advance();
        }

        void take(String id, List<AuditedRow> into) {
            if (change != null && change.compareTo(id) < 0) throw unlogged();
            for (; id.equals(change); advance()) {
                if (!(rows.value(2) instanceof Long line)) throw unlogged();
                @Nullable Object[] values = new Object[width];
                for (int i = 0; i < width; i++) values[i] = rows.value(i + 3);
                into.add(new AuditedRow(table, line, values));
            }
        }

        BadRecord unlogged() {
            return new BadRecord(
                    "{0} row {1}.{2} has no audit entry: the row was inserted, or its entry deleted",
                    table.table(), change, rows.value(2));
        }

        private void advance() {
            change = rows.next() ? String.valueOf(rows.value(1)) : null;
            if (change == null) rows.close();
        }
    }
}
