package org.prepago.server.audit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Transaction;

/** One audited change. Adding a row through it is the only way into an audited table, and also logs that row. */
public final class Change {
    private final Transaction tx;
    private final RandomGenerator random;
    private final String id;
    private final Instant at;
    private final StringBuilder entry;
    private long lines;
    private @Nullable Object note;

    Change(Transaction tx, RandomGenerator random, String id, Instant at, String header) {
        this.random = random;
        this.at = at;
        this.tx = tx;
        this.id = id;
        this.entry = new StringBuilder(1024).append(header);
    }

    public Transaction tx() {
        return tx;
    }

    public String id() {
        return id;
    }

    /** By the billing clock. */
    public Instant at() {
        return at;
    }

    /** Whether it has added no row. */
    boolean isEmpty() {
        return lines == 0;
    }

    /** The id that the next row will have, for encrypting a secret for it. */
    public RowId nextRow() {
        return new RowId(id, lines + 1);
    }

    /** The serial of a table's next row for one owner. The caller holds a lock that covers that owner. */
    public long nextSerial(AuditedTable table, String ownerColumn, String owner) {
        return tx.number(
                        "SELECT COALESCE(MAX(serial), 0) AS n FROM " + table.table() + " WHERE " + ownerColumn + " = ?",
                        owner)
                + 1;
    }

    public RowId add(NewRow row) {
        addAll(List.of(row));
        return new RowId(id, lines);
    }

    /** Rows of one table. Several go in one statement, which takes less of SQLite's one writer. */
    public void addAll(List<NewRow> rows) {
        for (int from = 0; from < rows.size(); from += AuditedTable.ROWS_A_STATEMENT) {
            List<NewRow> some = rows.subList(from, Math.min(rows.size(), from + AuditedTable.ROWS_A_STATEMENT));
            AuditedTable table = rows.get(0).table();
            table.insert(tx, id, lines + 1, some);
            some.forEach(this::log);
        }
    }

    private void log(NewRow row) {
        lines++;
        row.table().describe(entry.append('\n'), lines, Salts.add(tx, random, id, lines, row));
    }

    /** What the work leaves for the log's {@link AuditLog.LastStep}. There is one note to a change. */
    public <T> T note(Class<T> type, Supplier<T> first) {
        if (note == null) note = first.get();
        return type.cast(note);
    }

    public <T> Optional<T> note(Class<T> type) {
        return Optional.ofNullable(type.cast(note));
    }

    String entry() {
        return entry.toString();
    }
}
