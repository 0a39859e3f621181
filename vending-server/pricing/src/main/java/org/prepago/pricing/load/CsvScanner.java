package org.prepago.pricing.load;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Rows;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/** Finds the readings in a CSV file, among its titles, prose and repeated headers. They are still text. */
final class CsvScanner {
    private static final int MOST_TITLE_ROWS = 1000;
    private static final int MOST_SAMPLED_ROWS = 200;
    private static final int MOST_COLUMNS = 50;
    private static final Set<String> MISSING = Set.of("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none");

    private final Rows rows;
    private final int dateColumn;
    private final LoadHints hints;
    private final Warnings warnings;
    private final List<Raw> readings = new ArrayList<>();

    /**
     * @param stamp the start, or the end if the table has no start; empty if the file has no times
     * @param end empty unless the table has both
     * @param value empty if the reading is missing
     */
    record Raw(long line, String stamp, String end, String value, Layout layout, Layout.Column column) {}

    CsvScanner(Reader text, LoadHints hints, Warnings warnings) throws IOException {
        this.rows = Rows.open(text, CsvScanner::fit);
        this.dateColumn = dateColumn(rows.sample());
        this.hints = hints;
        this.warnings = warnings;
    }

    char separator() {
        return rows.separator();
    }

    List<Raw> scan() {
        List<Row> above = new ArrayList<>();
        Layout layout = null;
        for (Optional<Row> next = rows.next(); next.isPresent(); next = rows.next()) {
            Row row = next.get();
            if (layout == null ? !isData(row, dateColumn) : !continues(layout, row)) {
                above.add(row);
                if (above.size() > MOST_TITLE_ROWS) {
                    throw row.fault("there are no readings in the " + MOST_TITLE_ROWS + " rows up to here");
                }
                continue;
            }
            if (layout == null) {
                above.stream().filter(CsvScanner::isDamagedReading).findFirst().ifPresent(CsvScanner::refuse);
            }
            if (layout == null || above.stream().anyMatch(CsvScanner::isHeader)) {
                layout = new Layout(List.copyOf(above), row, hints, warnings);
            }
            above.clear();
            add(layout, row);
        }
        if (readings.isEmpty()) {
            above.stream().filter(CsvScanner::isDamagedReading).findFirst().ifPresent(CsvScanner::refuse);
            throw new TextException("it holds no readings: expected rows with a time and a number, or numbers alone");
        }
        return readings;
    }

    /** Whether a row is more of the table's data. One that is meant to be, but is damaged, counts too. */
    private boolean continues(Layout layout, Row row) {
        String value = row.cell(layout.columns().get(0).index());
        if (layout.times().isEmpty()) {
            return !isFooter(row);
        }
        String time = row.cell(layout.times().get().first().date());
        boolean hasNumber = !time.isEmpty() && Character.isDigit(time.charAt(0))
                ? Layout.filled(row) > 1 || Cell.of(time) == Cell.DATE
                : Cell.of(value) == Cell.NUMBER || Cell.of(time) == Cell.DATE;
        return hasNumber && !isFooter(row);
    }

    private boolean isFooter(Row row) {
        boolean total = row.cells().stream().limit(3).anyMatch(CsvScanner::saysTotal);
        if (total) {
            warnings.add("totals", "line " + row.line() + " is a total, and is left out");
        }
        return total;
    }

    private void add(Layout layout, Row row) {
        layout.checkWidth(row);
        TimeColumns times = layout.times().orElse(null);
        String stamp = times == null ? "" : times.first().textIn(row);
        String end = times == null || times.start().isEmpty()
                ? ""
                : times.end().map(source -> source.textIn(row)).orElse("");
        boolean exported = layout.columns().size() == 1 && layout.marksExport(row);
        for (Layout.Column column : layout.columns()) {
            String value = row.cell(column.index());
            boolean missing = MISSING.contains(value.toLowerCase(Locale.ROOT));
            readings.add(new Raw(
                    row.line(),
                    stamp,
                    end,
                    missing ? "" : value,
                    layout,
                    exported ? new Layout.Column(column.index(), true, column.unit()) : column));
        }
        SeriesBuilder.checkCount(readings.size());
    }

    private static boolean saysTotal(String cell) {
        return cell.regionMatches(true, 0, "total", 0, 5) || cell.regionMatches(true, 0, "sum", 0, 3);
    }

    private static boolean isHeader(Row row) {
        return Layout.filled(row) > 1
                && row.cells().stream().allMatch(cell -> Cell.of(cell) == Cell.OTHER)
                && row.cells().stream()
                        .anyMatch(cell ->
                                Headers.saysTime(cell) || Headers.unitIn(cell).isPresent());
    }

    private static boolean isDamagedReading(Row row) {
        return row.cell(0).matches("\\d+[-/.]\\d.*|\\d{5}")
                && row.cells().stream().anyMatch(cell -> Cell.of(cell) == Cell.NUMBER);
    }

    private static void refuse(Row row) {
        throw row.fault(Texts.quote(row.cell(0)) + " is not a time such as 2026-03-31 14:15");
    }

    /** Whether a row looks like data, in a table with its dates in this column, or with none if that is -1. */
    private static boolean isData(Row row, int dateColumn) {
        long numbers = row.cells().stream()
                .limit(MOST_COLUMNS)
                .filter(cell -> Cell.of(cell) == Cell.NUMBER)
                .count();
        return dateColumn < 0
                ? numbers == Layout.filled(row)
                : Cell.of(row.cell(dateColumn)) == Cell.DATE
                        && (numbers > 0 || (dateColumn == 0 && Layout.filled(row) > 1));
    }

    /** The column of dates under which the most rows look like data, or -1 if more are numbers alone. */
    private static int dateColumn(List<Row> sample) {
        int width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int best = -1;
        long most = count(sample, best);
        for (int column = 0; column < Math.min(width, MOST_COLUMNS); column++) {
            long count = count(sample, column);
            if (count > most) {
                best = column;
                most = count;
            }
        }
        return best;
    }

    private static long count(List<Row> sample, int dateColumn) {
        return sample.stream()
                .limit(MOST_SAMPLED_ROWS)
                .filter(row ->
                        (dateColumn < 0 || Cell.of(row.cell(dateColumn)) == Cell.DATE) && isData(row, dateColumn))
                .count();
    }

    /** The rows of data that a separator yields, with a header that it splits as the tie-breaker. */
    private static int fit(List<Row> sample) {
        int dateColumn = dateColumn(sample);
        boolean splitsHeader = sample.stream()
                .takeWhile(row -> !isData(row, dateColumn))
                .reduce((earlier, later) -> later)
                .filter(header -> Layout.filled(header) > 1)
                .isPresent();
        return (int) count(sample, dateColumn) * 2 + (splitsHeader ? 1 : 0);
    }
}
