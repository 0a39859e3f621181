package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.TextException;

/** A first look at a column's numbers, good enough to choose among columns. Nothing is billed from it. */
final class Figures {
    private static final int MOST_ROWS = 5000;

    private final CsvTable table;
    private final int column;

    /** One for each of the first rows. */
    private final List<Optional<BigDecimal>> values = new ArrayList<>();

    Figures(CsvTable table, int column) {
        this.table = table;
        this.column = column;
        List<Row> rows =
                table.rows().subList(0, Math.min(MOST_ROWS, table.rows().size()));
        boolean comma = rows.stream()
                .map(row -> row.cell(column))
                .anyMatch(cell -> NumberStyle.COMMA.fits(cell) && !NumberStyle.POINT.fits(cell));
        rows.forEach(row -> values.add(number(row.cell(column), comma ? NumberStyle.COMMA : NumberStyle.POINT)));
    }

    boolean isZero() {
        return table.cells(column).allMatch(cell -> cell.chars().allMatch(c -> c == '0' || c == '.' || c == ','));
    }

    /** Whether every row has the same long whole number, as a meter's or an account's is. */
    boolean isIdentifier() {
        return isConstant()
                && table.cells(column).allMatch(cell -> cell.matches("\\d{6,}"))
                && Headers.unitIn(table.header(column)).isEmpty();
    }

    boolean isConstant() {
        return table.cells(column).distinct().limit(2).count() == 1;
    }

    /** Whichever way round the file is in time. */
    boolean looksLikeTotals() {
        List<BigDecimal> present =
                new ArrayList<>(values.stream().flatMap(Optional::stream).toList());
        boolean forwards = Trend.of(present).isTotals();
        Collections.reverse(present);
        return forwards || Trend.of(present).isTotals();
    }

    /** Whether most of these values are what a register rose by, up to their row or from it. */
    boolean isRiseOf(Figures register) {
        return 2 * Math.max(matches(register, -1), matches(register, 1)) > values.size();
    }

    boolean isRiseUpToEachRowOf(Figures register) {
        long lead = rises(register, true) - rises(register, false);
        // A steady load fits both ways, but only a rise up to the first row is unknown.
        return isRiseOf(register) && (lead > 0 || (lead == 0 && values.get(0).isEmpty()));
    }

    /** How many values are the register's change from a neighbouring row. */
    private long matches(Figures register, int neighbour) {
        return IntStream.range(0, values.size())
                .filter(i -> register.change(i, i + neighbour)
                        .map(BigDecimal::abs)
                        .filter(change -> is(i, change))
                        .isPresent())
                .count();
    }

    /** How many values are the register's rise up to their own row, or else from it. */
    private long rises(Figures register, boolean upTo) {
        return IntStream.range(0, values.size())
                .filter(i -> IntStream.of(i - 1, i + 1)
                        .anyMatch(other -> (upTo ? register.change(other, i) : register.change(i, other))
                                .filter(rise -> rise.signum() > 0 && is(i, rise))
                                .isPresent()))
                .count();
    }

    private boolean is(int row, BigDecimal amount) {
        return values.get(row).filter(value -> value.compareTo(amount) == 0).isPresent();
    }

    private Optional<BigDecimal> change(int from, int to) {
        return Math.min(from, to) < 0 || Math.max(from, to) >= values.size()
                ? Optional.empty()
                : values.get(to).flatMap(later -> values.get(from).map(later::subtract));
    }

    private static Optional<BigDecimal> number(String cell, NumberStyle style) {
        try {
            return style.fits(cell) ? Optional.of(style.parse(cell)) : Optional.empty();
        } catch (TextException tooLarge) {
            return Optional.empty();
        }
    }
}
