package org.prepago.server.verification;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.prepago.pricing.wording.Message;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** A row of a table that anyone may have edited. SQLite stores any type in any column, and would round 0.5 on reading. */
record StrictRow(Row row, Supplier<Message> name) {
    long number(String column) {
        if (row.value(column) instanceof Long number) return number;
        throw bad("has no whole number as its {0}", column);
    }

    String text(String column) {
        if (row.value(column) instanceof String text) return text;
        throw bad("has no text as its {0}", column);
    }

    boolean flag(String column) {
        long value = number(column);
        if (value != 0 && value != 1) throw bad("has neither 0 nor 1 as its {0}", column);
        return value == 1;
    }

    BadRecord bad(String pattern, Object... values) {
        return new BadRecord("{0} {1}", name.get(), Message.of(pattern, values));
    }

    /**
     * @param key the columns that name a row, and order the table
     * @param only the key's values for one row, or none for every row
     */
    static void forEach(Transaction tx, String table, List<String> key, Consumer<StrictRow> check, Object... only) {
        String which = only.length == 0
                ? " ORDER BY " + String.join(", ", key)
                : " WHERE " + String.join(" = ? AND ", key) + " = ?";
        forEach(tx.cursor("SELECT * FROM " + table + which, only), table, key, check);
    }

    /** Closes the cursor, and gives the number of its rows. */
    static long forEach(Cursor rows, String table, List<String> key, Consumer<StrictRow> check) {
        try (rows) {
            StrictRow current = new StrictRow(
                    rows,
                    () -> Message.of(
                            "the {0} row ({1})",
                            table,
                            key.stream()
                                    .map(column -> column + " " + rows.value(column))
                                    .collect(Collectors.joining(", "))));
            long count = 0;
            for (; rows.next(); count++) check.accept(current);
            return count;
        }
    }
}
