package org.prepago.server.audit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.wording.Message;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Gives each change's rows the hashes of their salted and erased texts, in the order of the changes' ids. An erasure is
 * believed here, and is then held against its own entry like any other row.
 */
final class PersonalTextCheck implements AutoCloseable {
    private final Side salts;
    private final Side erasures;

    PersonalTextCheck(Transaction tx, ChangeRange range) {
        salts = new Side("salts", range.cursor(tx, "SELECT * FROM salts WHERE {of_change} ORDER BY of_change"));
        erasures = new Side(
                "erased_texts", range.cursor(tx, "SELECT * FROM erased_texts WHERE {of_change} ORDER BY of_change"));
    }

    void putHashes(String change, List<AuditedRow> rows) {
        salts.take(change, rows, (row, found) -> {
            String column = found.text("field");
            if (row.value(column) instanceof String text
                    && found.value("salt") instanceof byte[] salt
                    && salt.length == Salts.BYTES) {
                row.replace(column, Salts.Digest.of(text, Optional.of(salt)));
            } else {
                throw bad(
                        change,
                        row,
                        Message.of("its {0} or that text's salt was changed, and not by an erasure", column));
            }
        });
        erasures.take(change, rows, (row, found) -> {
            String column = found.text("field");
            if (!Objects.equals(row.value(column), found.value("replacement")))
                throw bad(change, row, Message.of("its {0} is not what its erasure left", column));
            row.replace(column, new Salts.Digest(String.valueOf(found.value("digest"))));
        });
    }

    /** Call it once the change's rows have passed, so that a row which was deleted is reported as that. */
    void checkNoneLeft() {
        for (Side side : List.of(salts, erasures)) {
            if (side.unmatched != null) throw side.unmatched;
        }
    }

    void finish() {
        checkNoneLeft();
        for (Side side : List.of(salts, erasures)) {
            if (side.change != null) throw side.stray();
        }
    }

    private static BadRecord bad(String change, AuditedRow row, Message finding) {
        return new BadRecord(
                "{0} row {1} was edited: {2}", row.table().table(), new RowId(change, row.line()), finding);
    }

    @Override
    public void close() {
        salts.rows.close();
        erasures.rows.close();
    }

    private static final class Side {
        private final String table;
        private final Cursor rows;
        private @Nullable String change;
        private @Nullable BadRecord unmatched;

        Side(String table, Cursor rows) {
            this.table = table;
            this.rows = rows;
            advance();
        }

        void take(String id, List<AuditedRow> stored, BiConsumer<AuditedRow, Row> use) {
            for (; change != null && change.compareTo(id) < 0; advance()) unmatched = stray();
            for (; id.equals(change); advance()) {
                Optional<AuditedRow> named = stored.stream()
                        .filter(row -> Objects.equals(row.line(), rows.value("of_line"))
                                && rows.value("field") instanceof String field
                                && row.table().personalColumns().contains(field))
                        .findFirst();
                named.ifPresentOrElse(row -> use.accept(row, rows), () -> unmatched = stray());
            }
        }

        BadRecord stray() {
            return new BadRecord(
                    "{0} names the {1} of row {2}.{3}, which is no personal text: a row was edited, inserted or"
                            + " deleted",
                    table, rows.value("field"), change, rows.value("of_line"));
        }

        private void advance() {
            change = rows.next() ? String.valueOf(rows.value("of_change")) : null;
        }
    }
}
