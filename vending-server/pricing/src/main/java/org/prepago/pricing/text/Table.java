package org.prepago.pricing.text;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Streams a CSV file with named columns, as people save it: in any encoding, with any separator, title rows above the
 * header, empty rows, a header in any case, decimal commas and local dates. Faults are {@link TextException}s.
 */
public final class Table {
    private final Rows rows;
    private final Row header;
    private final List<String> columns;
    private final Map<String, NumberStyle> numberStyles = new HashMap<>();
    private final Map<String, DateStyle> dateStyles = new HashMap<>();

    private Table(Rows rows, Row header) {
        this.rows = rows;
        this.header = header;
        this.columns = namesIn(header);
    }

    /** Finds the first row that names all these columns, which are given in lower_snake_case. */
    public static Table open(InputStream bytes, String... required) throws IOException {
        return openAny(bytes, List.of(List.of(required)));
    }

    /** Finds the first row that names all the columns of one of several layouts; {@link #has} tells which. */
    public static Table openAny(InputStream bytes, List<List<String>> layouts) throws IOException {
        Rows rows = Rows.open(
                Texts.decode(bytes), sample -> headerIn(sample, layouts).isPresent() ? 1 : 0);
        Row header = headerIn(rows.sample(), layouts)
                .orElseThrow(() -> new TextException("no header row has the columns "
                        + String.join(
                                "; or ",
                                layouts.stream()
                                        .map(names -> String.join(", ", names))
                                        .toList())));
        Optional<Row> skipped = rows.next();
        while (skipped.isPresent() && skipped.get().line() < header.line()) {
            skipped = rows.next();
        }
        Table table = new Table(rows, header);
        for (String name : table.columns) {
            if (table.columns.indexOf(name) != table.columns.lastIndexOf(name)
                    && layouts.stream().anyMatch(layout -> layout.contains(name))) {
                throw header.fault("two columns are named " + name);
            }
        }
        return table;
    }

    public char separator() {
        return rows.separator();
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    /** The next row of data. A header that is repeated, as when files are joined, is skipped. */
    public Optional<Row> next() {
        Optional<Row> row = rows.next();
        while (row.isPresent() && row.get().cells().equals(header.cells())) {
            row = rows.next();
        }
        return row;
    }

    /** A cell, or the empty string if the file lacks the column. */
    public String text(Row row, String column) {
        if (row.cells().size() > columns.size()
                && row.cells().stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw row.fault("it has more cells than the header; put quotes round a cell that holds a '"
                    + rows.separator() + "'");
        }
        return row.cell(columns.indexOf(column));
    }

    /** A number, with the decimal mark that the first rows of its column show. */
    public BigDecimal number(Row row, String column) {
        NumberStyle style =
                numberStyles.computeIfAbsent(column, name -> NumberStyle.of(sampleOf(name), rows.separator()));
        String text = text(row, column);
        try {
            return style.parse(text);
        } catch (TextException problem) {
            throw row.fault(column + ": " + problem.getMessage());
        }
    }

    /** A date, with day and month in the order that the first rows of its column show. */
    public LocalDate date(Row row, String column) {
        return stamp(row, column).local().toLocalDate();
    }

    /** The same, with its time and offset. */
    public Stamp stamp(Row row, String column) {
        DateStyle style = dateStyles.computeIfAbsent(column, name -> DateStyle.of(sampleOf(name)));
        String text = text(row, column);
        try {
            return style.parse(text);
        } catch (TextException problem) {
            throw row.fault(column + ": " + problem.getMessage());
        }
    }

    private List<String> sampleOf(String column) {
        return rows.sample().stream()
                .filter(row -> row.line() > header.line())
                .map(row -> row.cell(columns.indexOf(column)))
                .toList();
    }

    private static Optional<Row> headerIn(List<Row> sample, List<List<String>> layouts) {
        return sample.stream()
                .filter(row -> layouts.stream().anyMatch(namesIn(row)::containsAll))
                .findFirst();
    }

    private static List<String> namesIn(Row row) {
        return row.cells().stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_'))
                .toList();
    }
}
