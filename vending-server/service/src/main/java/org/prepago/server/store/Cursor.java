package org.prepago.server.store;

/** A result read one row at a time. */
public interface Cursor extends Row, AutoCloseable {
    /** Moves to the next row, if there is one. */
    boolean next();

    @Override
    void close();
}
