package org.prepago.server.store.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.StoreException;

/** A JDBC result, without its checked exceptions. */
final class JdbcCursor implements Cursor {
    private final ResultSet rows;
    private final AutoCloseable owned;
    private final Map<String, Integer> columns;
    private final RoundTrips roundTrips;

    /**
     * @param owned what to close with the cursor: its result, or a statement that is not cached
     * @param columns the places of the statement's columns, as far as they are known; drivers look them up anew for each result
     */
    JdbcCursor(ResultSet rows, AutoCloseable owned, Map<String, Integer> columns, RoundTrips roundTrips) {
        this.roundTrips = roundTrips;
        this.columns = columns;
        this.rows = rows;
        this.owned = owned;
    }

    @Override
    public boolean next() {
        return roundTrips.make(rows::next);
    }

    @Override
    public @Nullable Object value(int column) {
        try {
            Object value = rows.getObject(column);
            return value instanceof Integer small ? Long.valueOf(small) : value;
        } catch (SQLException e) {
            throw SqlFailures.ofStatement(e);
        }
    }

    @Override
    public @Nullable Object value(String column) {
        return value(indexOf(column));
    }

    @Override
    public long number(String column) {
        long number = Session.attempt(() -> rows.getLong(indexOf(column)));
        if (number == 0 && Session.attempt(rows::wasNull)) throw new IllegalStateException(column + " is null");
        return number;
    }

    @Override
    public Optional<String> optionalText(String column) {
        return Session.attempt(() -> Optional.ofNullable(rows.getString(indexOf(column))));
    }

    @Override
    public Optional<byte[]> optionalBytes(String column) {
        return Session.attempt(() -> Optional.ofNullable(rows.getBytes(indexOf(column))));
    }

    private int indexOf(String column) {
        Integer known = columns.get(column);
        if (known != null) return known;
        int index = Session.attempt(() -> rows.findColumn(column));
        columns.put(column, index);
        return index;
    }

    @Override
    public void close() {
        try {
            owned.close();
        } catch (Exception e) {
            throw StoreException.unavailable("closing a query failed", e);
        }
    }
}
