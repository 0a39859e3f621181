package org.prepago.tools.cli.token.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Rows;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TextFile;
import org.prepago.pricing.text.Texts;

/** The rows of a CSV file that holds tokens, below its header if it has one. */
public record Sheet(Optional<Row> header, List<Row> rows, boolean semicolons) {
    private static final int MOST_ROWS = 200_000;
    private static final int MOST_TITLE_ROWS = 50;

    public static Sheet read(Path path) {
        try (TextFile file = TextFile.of(path)) {
            Rows reader = Rows.open(file.reader(), Sheet::fit);
            Optional<Row> header = headerIn(reader.sample());
            List<Row> rows = new ArrayList<>();
            for (Optional<Row> row = reader.next(); row.isPresent(); row = reader.next()) {
                if (header.isEmpty() || isBelow(header.get(), row.get())) {
                    rows.add(row.get());
                }
                if (rows.size() > MOST_ROWS) {
                    throw new TextException("it has more than " + MOST_ROWS + " rows: split it by meter");
                }
            }
            return new Sheet(header, rows, reader.hasSemicolons());
        } catch (IOException problem) {
            throw Texts.unreadable(path, problem);
        } catch (TextException problem) {
            throw new TextException(path + ": " + problem.getMessage());
        }
    }

    int width() {
        return header.map(row -> row.cells().size())
                .orElseGet(() ->
                        rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
    }

    /** A column's heading, as {@link Cells#words} gives it. Empty if it has none. */
    String heading(int column) {
        return header.map(row -> Cells.words(row.cell(column))).orElse("");
    }

    /** How a message names a column. */
    String name(int column) {
        return header.map(row -> row.cell(column))
                .filter(text -> !text.isEmpty())
                .map(Texts::quote)
                .orElse("column " + (column + 1));
    }

    boolean anyCell(int column, Predicate<String> test) {
        return rows.stream().anyMatch(row -> test.test(row.cell(column)));
    }

    // Files that were joined repeat their header.
    private static boolean isBelow(Row header, Row row) {
        return row.line() > header.line() && !row.cells().equals(header.cells());
    }

    private static int fit(List<Row> sample) {
        return sample.stream()
                .mapToInt(row -> (holdsToken(row) ? 2 : 0) + (row.cells().size() > 1 ? 1 : 0))
                .sum();
    }

    /** The fullest row of words above the first token. Of two as full, a title comes before the header. */
    private static Optional<Row> headerIn(List<Row> sample) {
        return sample.stream()
                .limit(MOST_TITLE_ROWS)
                .takeWhile(row -> !holdsToken(row))
                .filter(row -> row.cells().stream().noneMatch(Cells::isFigure))
                .max(Comparator.comparingLong(Cells::filled)
                        .thenComparingLong(row -> namesTokens(row) ? row.line() : -row.line()));
    }

    private static boolean namesTokens(Row row) {
        return row.cells().stream().map(Cells::words).anyMatch(Role.TOKEN::isNamedBy);
    }

    private static boolean holdsToken(Row row) {
        return row.cells().stream().anyMatch(Cells::isTwentyDigits);
    }
}
