package org.prepago.server.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Many rows of values for one statement, in which {@code {rows}} stands for a table of them, called {@code v}. PostgreSQL
 * gets them as arrays in one round trip. SQLite has no round trips to save, and gets them one by one.
 */
public final class BulkRows<T> {
    private static final String MARK = "{rows}";

    private final List<T> items;
    private final List<Column> columns = new ArrayList<>();

    private record Column(
            String name, String type, @Nullable Object[] values) {}

    public BulkRows(Collection<T> items) {
        this.items = List.copyOf(items);
    }

    public BulkRows<T> text(String name, Function<T, String> value) {
        return with(name, "text", new String[items.size()], value);
    }

    public BulkRows<T> number(String name, Function<T, @Nullable Long> value) {
        return with(name, "bigint", new Long[items.size()], value);
    }

    public BulkRows<T> bytes(String name, Function<T, byte @Nullable []> value) {
        return with(name, "bytea", new byte[items.size()][], value);
    }

    private BulkRows<T> with(
            String name, String type, @Nullable Object[] values, Function<T, ? extends @Nullable Object> value) {
        for (int i = 0; i < values.length; i++) values[i] = value.apply(items.get(i));
        columns.add(new Column(name, type, values));
        return this;
    }

    /** @param sql has no parameters of its own */
    public void update(Transaction tx, String sql) {
        if (items.isEmpty()) return;
        if (tx.isPostgres()) {
            tx.update(withArrays(sql), arrays());
        } else {
            String forOne = withOneRow(sql);
            for (int i = 0; i < items.size(); i++) tx.update(forOne, row(i));
        }
    }

    /**
     * Reads and locks what a query selects, but leaves out the rows that another writer holds. It never waits, so it can
     * take many rows in any order without a deadlock.
     */
    public <R> List<R> lockFree(Transaction tx, String sql, Function<Row, R> reader) {
        return list(tx, tx.isPostgres() ? sql + " FOR NO KEY UPDATE SKIP LOCKED" : sql, reader);
    }

    public <R> List<R> list(Transaction tx, String sql, Function<Row, R> reader) {
        if (items.isEmpty()) return List.of();
        if (tx.isPostgres()) return tx.list(withArrays(sql), reader, arrays());
        String forOne = withOneRow(sql);
        List<R> found = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) found.addAll(tx.list(forOne, reader, row(i)));
        return found;
    }

    private String withArrays(String sql) {
        return sql.replace(
                MARK, "unnest(" + each(column -> "?::" + column.type + "[]") + ") AS v (" + each(Column::name) + ")");
    }

    private String withOneRow(String sql) {
        return sql.replace(MARK, "(SELECT " + each(column -> "? AS " + column.name) + ") AS v");
    }

    private String each(Function<Column, String> part) {
        return columns.stream().map(part).collect(Collectors.joining(", "));
    }

    private Object[] arrays() {
        return columns.stream().map(Column::values).toArray();
    }

    private @Nullable Object[] row(int index) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) values[i] = columns.get(i).values[index];
        return values;
    }
}
