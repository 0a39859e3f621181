package org.prepago.pricing.text;

import java.util.List;

/** One row of a CSV file that isn't empty, with its cells trimmed. */
public record Row(long line, List<String> cells) {
    /** A cell, or the empty string if the row is too short to have it. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public TextException fault(String message) {
        return new TextException("line " + line + ": " + message);
    }
}
