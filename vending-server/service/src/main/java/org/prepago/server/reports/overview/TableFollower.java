package org.prepago.server.reports.overview;

import java.util.function.Consumer;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Reads the rows that an audited table has gained. The table only grows, so its size tells exactly whether there are any. */
final class TableFollower {
    private final String table;
    private final String columns;
    private final Consumer<Row> reader;
    private String newest = "";
    private long seen;

    TableFollower(String table, String columns, Consumer<Row> reader) {
        this.table = table;
        this.columns = columns;
        this.reader = reader;
    }

    void catchUp(Transaction tx) {
        long rows = tx.number("SELECT COUNT(*) AS n FROM " + table);
        if (seen < rows) readOn(tx);
        if (seen < rows) {
            // A row was committed after one with a later id.
            newest = "";
            seen = 0;
            readOn(tx);
        }
    }

    private void readOn(Transaction tx) {
        try (Cursor row = tx.cursor(
                "SELECT change_id, " + columns + " FROM " + table + " WHERE change_id > ? ORDER BY change_id",
                newest)) {
            while (row.next()) {
                reader.accept(row);
                newest = row.text("change_id");
                seen++;
            }
        }
    }
}
