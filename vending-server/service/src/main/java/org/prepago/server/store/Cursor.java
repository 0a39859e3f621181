package org.prepago.server.store;

import org.jspecify.annotations.Nullable;

/** A result read one row at a time. */
public interface Cursor extends Row, AutoCloseable {
    /** Moves to the next row, if there is one. */
    boolean next();

    /** As {@link #value(String)}, by the column's place from 1, which is faster. */
    @Nullable
    Object value(int column);

    @Override
    void close();
}
