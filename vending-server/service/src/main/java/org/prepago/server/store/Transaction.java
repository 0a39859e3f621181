package org.prepago.server.store;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One transaction. Its SQL must run on both SQLite and PostgreSQL, and takes every value as a parameter. */
public interface Transaction {
    /** Gives the number of rows changed. */
    int update(String sql, @Nullable Object... values);

    /** The reader must not run SQL of its own. */
    <T> List<T> list(String sql, Function<Row, T> reader, @Nullable Object... values);

    /** As {@link #update}, for a caller that needs no count. A {@link Batch} may run it later, along with its like. */
    default void send(String sql, @Nullable Object... values) {
        update(sql, values);
    }

    /** As {@link #list}, for an answer that no sale changes, and that a {@link Batch} may therefore have read earlier. */
    default <T> List<T> steady(String sql, Function<Row, T> reader, @Nullable Object... values) {
        return list(sql, reader, values);
    }

    default <T> Optional<T> firstSteady(String sql, Function<Row, T> reader, @Nullable Object... values) {
        List<T> rows = steady(sql, reader, values);
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
    }

    /** Until the batch has finished, use this transaction only through it. */
    Batch batch();

    /** For a read on SQLite: runs work that asks for its locks as a write would, and changes nothing. */
    <T> Advance<T> inAdvance(Supplier<T> work);

    /** For a result too large to hold. Other SQL may run while it is open. */
    Cursor cursor(String sql, @Nullable Object... values);

    /** Keeps other writers from the rows that a query selects, until this transaction ends. */
    void lock(String sql, @Nullable Object... values);

    /** Waits for every transaction that has written to a table, and keeps others from it until this one ends. */
    void lockTable(String table);

    /** Waits for a transaction that has locked a table, and keeps any other from locking it until this one ends. */
    void shareTable(String table);

    /** For the few things that each database does in its own way: partitions, and indexes of text. */
    boolean isPostgres();

    /** Runs a quick action once the commit is on disk, and never if the work is rolled back. */
    void afterCommit(Runnable action);

    /**
     * Lifts this transaction's limits on how long a statement or a pause may take, for work on whole tables. A connection
     * that goes silent is still given up.
     */
    default Transaction allowingLongWork() {
        return this;
    }

    /** Asks that what this transaction overwrites should not stay in the database's log. Only SQLite can see to that. */
    default void leaveNoOldCopies() {}

    default <T> Optional<T> first(String sql, Function<Row, T> reader, @Nullable Object... values) {
        List<T> rows = list(sql, reader, values);
        return rows.isEmpty() ? Optional.empty() : Optional.of(rows.get(0));
    }

    /** As {@link #first}, for a row that never changes once it is there, and so may be remembered. */
    default <T> Optional<T> lasting(String sql, Function<Row, T> reader, Object... values) {
        return first(sql, reader, values);
    }

    /** For a row that the schema or the caller guarantees. */
    default <T> T one(String sql, Function<Row, T> reader, @Nullable Object... values) {
        return first(sql, reader, values).orElseThrow(() -> new IllegalStateException("no row for: " + sql));
    }

    /** For a query that selects one number, as {@code n}. It must not be null, which a SUM or a MAX of no rows is. */
    default long number(String sql, @Nullable Object... values) {
        return one(sql, row -> row.number("n"), values);
    }

    /** Serialises a rare change that has no row of its own to lock. */
    default void lockInstallation() {
        lock("SELECT id FROM installation");
    }
}
