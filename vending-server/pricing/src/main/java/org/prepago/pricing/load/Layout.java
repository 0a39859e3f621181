package org.prepago.pricing.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.prepago.pricing.load.LoadHints.Unit;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Texts;

/** Which columns of a table hold its times and its readings, judged from its header and its first row of data. */
final class Layout {
    private final Row header;
    private final Row first;
    private final List<Row> above;
    private final LoadHints hints;
    private final Warnings warnings;
    private final int width;
    private final Optional<TimeColumns> times;
    private final List<Column> columns = new ArrayList<>();

    /** A column of readings. Its unit is empty if nothing tells it. */
    record Column(int index, boolean export, Optional<Unit> unit) {}

    /** @param above the rows since the last table's data, of which one may be the header */
    Layout(List<Row> above, Row first, LoadHints hints, Warnings warnings) {
        this.header = headerAmong(above, first);
        this.first = first;
        this.above = above;
        this.hints = hints;
        this.warnings = warnings;
        this.width = firstTableWidth();
        this.times = TimeColumns.find(header, first, width);
        List<Integer> figures =
                IntStream.range(0, width).filter(this::holdsFigures).boxed().toList();
        List<Integer> exports = only(figures, Headers::saysExport);
        Optional<Integer> load =
                hints.column().map(this::named).or(() -> best(only(figures, Predicate.not(Headers::saysExport))));
        load.ifPresent(index -> columns.add(column(index, false)));
        if (!exports.isEmpty() && !load.equals(Optional.of(exports.get(0)))) {
            columns.add(column(exports.get(0), true));
        }
        if (columns.isEmpty()) {
            throw first.fault("no column holds readings of energy or power; name one with --column");
        }
        checkUntimed();
    }

    /** The last row with as many cells as the data needs, or an empty one. */
    static Row headerAmong(List<Row> above, Row first) {
        for (int i = above.size() - 1; i >= 0; i--) {
            if (filled(above.get(i)) >= Math.min(2, filled(first))) {
                return above.get(i);
            }
        }
        return new Row(first.line(), List.of());
    }

    static long filled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }

    Optional<TimeColumns> times() {
        return times;
    }

    /** Whether a cell of this row says that its reading was sent to the grid. */
    boolean marksExport(Row row) {
        return row.cells().stream()
                .limit(width)
                .anyMatch(cell -> !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && Headers.saysExport(cell));
    }

    List<Column> columns() {
        return columns;
    }

    /** Refuses a row that a stray separator has shifted, such as a decimal comma in a file of commas. */
    void checkWidth(Row row) {
        int expected = header.cells().size() > 1
                ? header.cells().size()
                : first.cells().size();
        if (row.cells().stream().skip(expected).anyMatch(cell -> Cell.of(cell) == Cell.NUMBER)) {
            throw row.fault("it has more cells than the table has columns; is a decimal comma splitting a number?");
        }
    }

    private int firstTableWidth() {
        for (int i = 1; i < header.cells().size(); i++) {
            if (Cell.of(first.cell(i)) == Cell.DATE && header.cells().indexOf(header.cell(i)) < i) {
                warnings.add("the columns from " + (i + 1) + " on are a second table, which is left out");
                return i;
            }
        }
        return Math.max(first.cells().size(), header.cells().size());
    }

    private boolean holdsFigures(int index) {
        String name = header.cell(index);
        Cell cell = Cell.of(first.cell(index));
        boolean labelled = cell == Cell.OTHER && Headers.unitIn(name).isPresent();
        return (cell == Cell.NUMBER || labelled)
                && !Headers.saysOther(name)
                && !Headers.saysTime(name)
                && !Headers.saysHour(name);
    }

    private List<Integer> only(List<Integer> indices, Predicate<String> byHeader) {
        return indices.stream().filter(i -> byHeader.test(header.cell(i))).toList();
    }

    /** Energy is preferred to power, and a stated unit to one that is implied. */
    private Optional<Integer> best(List<Integer> candidates) {
        List<Integer> best = List.of(
                        only(
                                candidates,
                                name -> Headers.unitIn(name)
                                        .filter(unit -> !Millijoules.isPower(unit))
                                        .isPresent()),
                        only(candidates, name -> Headers.unitIn(name).isPresent()),
                        only(candidates, name -> Headers.unitImplied(name).isPresent()),
                        candidates)
                .stream()
                .filter(group -> !group.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (best.size() > 1) {
            throw header.fault("the load could be in any of the columns "
                    + best.stream()
                            .map(i -> (i + 1) + " " + Texts.quote(header.cell(i)))
                            .toList()
                    + "; name one with --column");
        }
        return best.stream().findFirst();
    }

    private int named(String name) {
        return IntStream.range(0, width)
                .filter(i -> header.cell(i).equalsIgnoreCase(name)
                        || String.valueOf(i + 1).equals(name))
                .findFirst()
                .orElseThrow(() -> header.fault("there is no column " + Texts.quote(name)));
    }

    private Column column(int index, boolean export) {
        String name = header.cell(index);
        if (Headers.saysCumulative(name)) {
            throw header.fault(Texts.quote(name) + " is a running total; give the energy of each interval instead");
        }
        Optional<Unit> unit = hints.unit().or(() -> Headers.unitIn(name)).or(() -> unitElsewhere(index));
        if (unit.isEmpty() && Headers.unitImplied(name).isPresent()) {
            unit = Headers.unitImplied(name);
            warnings.add(Texts.quote(name) + " has no unit, and is taken as " + (unit.get() == Unit.KW ? "kW" : "kWh")
                    + "; give --unit if it is not");
        }
        return new Column(index, export, unit);
    }

    /** A unit in a cell beside the reading, under its header, or in a title. */
    private Optional<Unit> unitElsewhere(int index) {
        List<String> places = new ArrayList<>(
                first.cells().subList(0, Math.min(width, first.cells().size())));
        above.stream().filter(row -> row.line() > header.line()).forEach(row -> places.add(row.cell(index)));
        above.stream().filter(row -> row.line() < header.line()).forEach(row -> places.addAll(row.cells()));
        List<Unit> units = places.stream()
                .flatMap(text -> Headers.unitIn(text).stream())
                .filter(unit -> unit != Unit.W)
                .distinct()
                .toList();
        return units.size() == 1 ? Optional.of(units.get(0)) : Optional.empty();
    }

    private void checkUntimed() {
        for (int i = 0; times.isEmpty() && hints.year().isEmpty() && i < width; i++) {
            if (Headers.saysTime(header.cell(i)) && width > 1) {
                throw first.fault(Texts.quote(first.cell(i)) + " is not a time such as 2026-03-31 14:15");
            }
        }
    }
}
