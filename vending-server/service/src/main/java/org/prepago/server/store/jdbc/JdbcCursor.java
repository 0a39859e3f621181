package org.prepago.server.store.jdbc;

import java.sql.ResultSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.StoreException;

/** A JDBC result, without its checked exceptions. */
final class JdbcCursor implements Cursor {
    private final ResultSet rows;
    private final AutoCloseable owned;

    /** @param owned what to close with the cursor: its result, or a statement that is not cached */
    JdbcCursor(ResultSet rows, AutoCloseable owned) {
        this.rows = rows;
        this.owned = owned;
    }

    @Override
    public boolean next() {
        return Session.attempt(rows::next);
    }

    @Override
    public @Nullable Object value(String column) {
        Object value = Session.attempt(() -> Optional.ofNullable(rows.getObject(column)))
                .orElse(null);
        return value instanceof Integer small ? Long.valueOf(small) : value;
    }

    @Override
    public long number(String column) {
        return Session.attempt(() -> rows.getLong(column));
    }

    @Override
    public Optional<String> optionalText(String column) {
        return Session.attempt(() -> Optional.ofNullable(rows.getString(column)));
    }

    @Override
    public Optional<byte[]> optionalBytes(String column) {
        return Session.attempt(() -> Optional.ofNullable(rows.getBytes(column)));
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
