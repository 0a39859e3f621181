package org.prepago.server.reports.overview;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Slice;
import org.prepago.server.store.Transaction;

/** SQL that is put together from parts, with the values of its parameters. */
record Query(String sql, List<Object> values) {
    static Query of(String sql, Object... values) {
        return new Query(sql, List.of(values));
    }

    /** A list in brackets, for IN. It must not be empty. */
    static Query among(List<String> texts) {
        return new Query("(" + String.join(", ", Collections.nCopies(texts.size(), "?")) + ")", List.copyOf(texts));
    }

    Query then(String more, Object... moreValues) {
        return then(of(more, moreValues));
    }

    Query then(Query more) {
        return new Query(
                sql + more.sql,
                Stream.concat(values.stream(), more.values.stream()).toList());
    }

    // Through a cursor, since the rows may be many, and so that no cache fills with statements that are used once.
    Cursor open(Transaction tx) {
        return tx.cursor(sql, values.toArray());
    }

    /** The reader may run SQL of its own. */
    void forEach(Transaction tx, Consumer<Row> reader) {
        try (Cursor row = open(tx)) {
            while (row.next()) reader.accept(row);
        }
    }

    /** For a query that selects {@code meter}: a page in the order of their numbers. */
    Slice<String> meters(Transaction tx, int skipped, int limit) {
        List<String> numbers = new ArrayList<>();
        then(" ORDER BY meter LIMIT ? OFFSET ?", limit, skipped).forEach(tx, row -> numbers.add(row.text("meter")));
        return new Slice<>(numbers, skipped, count(tx));
    }

    long count(Transaction tx) {
        return tx.number("SELECT COUNT(*) AS n FROM (" + sql + ") AS counted", values.toArray());
    }
}
