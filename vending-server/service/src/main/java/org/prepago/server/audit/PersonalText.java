package org.prepago.server.audit;

import java.util.Optional;
import org.prepago.server.store.Transaction;

/**
 * One personal text in an audited row. Erasing it is the only change that such a row may undergo: the erasure logs the
 * hash that the row's own entry has, and what stands in the text's place, so that verification can tell it from an edit.
 */
public record PersonalText(AuditedTable table, RowId row, String column, String text) {
    public PersonalText {
        if (!table.personalColumns().contains(column))
            throw new IllegalArgumentException(table.table() + "." + column + " is not personal");
    }

    /** Whether it is only what an erasure has left. */
    public boolean isErased(Transaction tx) {
        return tx.number(
                        "SELECT COUNT(*) AS n FROM erased_texts WHERE of_change = ? AND of_line = ? AND field = ?",
                        row.change(),
                        row.line(),
                        column)
                > 0;
    }

    /** Gives false if its hash had no salt, as before schema 7, so that a guess can still be tested against the log. */
    public boolean erase(Change change, Optional<String> replacement) {
        Optional<byte[]> salt = Salts.take(change.tx(), row, column);
        change.tx()
                .update(
                        "UPDATE " + table.table() + " SET " + column + " = ? WHERE change_id = ? AND line = ?",
                        replacement.orElse(null),
                        row.change(),
                        row.line());
        change.add(AuditedTable.ERASED_TEXTS
                .row()
                .set("of_change", row.change())
                .set("of_line", row.line())
                .set("field", column)
                .set("digest", Salts.Digest.of(text, salt).text())
                .set("replacement", replacement));
        return salt.isPresent();
    }

    @Override
    public String toString() {
        return table.table() + " row " + row + ", " + column;
    }
}
