package org.prepago.tools.cli.pricing;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Lines up rows of text for a terminal. */
final class Columns {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** @param alignment a letter for each column: {@code l} for left or {@code r} for right */
    Columns(String alignment) {
        this.alignment = alignment;
    }

    /** A row of a single cell is a remark, which doesn't widen its column. */
    Columns add(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    void print(PrintWriter out) {
        int[] widths = new int[alignment.length()];
        for (List<String> row : rows) {
            for (int i = 0; row.size() > 1 && i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                String padding =
                        " ".repeat(row.size() == 1 ? 0 : widths[i] - row.get(i).length());
                line.append(alignment.charAt(i) == 'r' ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
