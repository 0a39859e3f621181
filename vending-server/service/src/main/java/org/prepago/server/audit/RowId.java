package org.prepago.server.audit;

/**
 * Names an audited row.
 *
 * @param change the id of the change that added it
 * @param line its place among that change's rows, from 1
 */
public record RowId(String change, long line) {
    /** Reads what {@link #toString} wrote. */
    public static RowId parse(String text) {
        int dot = text.lastIndexOf('.');
        return new RowId(text.substring(0, dot), Long.parseLong(text.substring(dot + 1)));
    }

    @Override
    public String toString() {
        return change + "." + line;
    }
}
