package org.prepago.pricing.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.prepago.pricing.text.Row;

/** Where a table keeps the start and the end of each reading. It has one of them at least. */
record TimeColumns(Optional<Source> start, Optional<Source> end, boolean labelled) {
    private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00)?$");

    /**
     * A cell with a date, and perhaps another with its time of day.
     *
     * @param time -1 if there is none
     * @param part 1 for the second half of a range such as "00:00 to 00:15", and otherwise 0
     */
    record Source(int date, int time, int part) {
        String textIn(Row row) {
            List<String> parts = time < 0 ? Cell.dates(row.cell(date)) : Cell.times(row.cell(time));
            String text = parts.get(Math.min(part, parts.size() - 1));
            // Spreadsheets often give the date column a time of midnight.
            return time < 0
                    ? text
                    : MIDNIGHT.matcher(row.cell(date)).replaceFirst("") + " " + text
                            + (isHourNumber(text) ? ":00" : "");
        }

        String header(Row header) {
            return header.cell(date) + (time < 0 ? "" : " " + header.cell(time));
        }
    }

    /** Looks at the first {@code width} cells of a table's first row of data. */
    static Optional<TimeColumns> find(Row header, Row first, int width) {
        List<Source> sources = sources(header, first, width);
        if (sources.isEmpty()) {
            return Optional.empty();
        }
        Source one = sources.get(0);
        String cell = first.cell(one.time() < 0 ? one.date() : one.time());
        if ((one.time() < 0 ? Cell.dates(cell) : Cell.times(cell)).size() == 2) {
            return Optional.of(
                    new TimeColumns(Optional.of(one), Optional.of(new Source(one.date(), one.time(), 1)), true));
        }
        Optional<Source> end = sources.stream()
                .filter(source -> Headers.saysEnd(source.header(header)))
                .findFirst()
                .or(() -> header.cells().isEmpty() ? sources.stream().skip(1).findFirst() : Optional.empty());
        Optional<Source> named = sources.stream()
                .filter(source -> Headers.saysStart(source.header(header)))
                .findFirst();
        Optional<Source> start = named.or(() -> sources.stream()
                .filter(source -> !end.equals(Optional.of(source)))
                .findFirst());
        return Optional.of(new TimeColumns(start, end, named.isPresent() || end.isPresent()));
    }

    /** The source that every row has. */
    Source first() {
        return start.or(() -> end).orElseThrow();
    }

    static boolean isEpoch(String text) {
        return (text.length() == 10 || text.length() == 13) && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static boolean isHourNumber(String text) {
        return !text.isEmpty() && text.length() <= 2 && text.chars().allMatch(Character::isDigit);
    }

    private static List<Source> sources(Row header, Row first, int width) {
        List<Integer> dates = IntStream.range(0, width)
                .filter(i -> Cell.of(first.cell(i)) == Cell.DATE
                        || (isEpoch(first.cell(i)) && Headers.saysTime(header.cell(i))))
                .boxed()
                .toList();
        List<Source> sources = new ArrayList<>();
        for (int i = 0; i < width && !dates.isEmpty(); i++) {
            boolean hourNumber = Headers.saysHour(header.cell(i))
                    && isHourNumber(first.cell(i))
                    && !first.cell(dates.get(0)).contains(":");
            if ((Cell.of(first.cell(i)) == Cell.TIME && !Headers.saysOther(header.cell(i))) || hourNumber) {
                int time = i;
                int date = dates.stream().filter(at -> at < time).reduce(dates.get(0), (earlier, later) -> later);
                sources.add(new Source(date, time, 0));
            }
        }
        // Beside a full time, a number for its hour adds nothing.
        if (sources.stream().anyMatch(source -> !isHourNumber(first.cell(source.time())))) {
            sources.removeIf(source -> isHourNumber(first.cell(source.time())));
        }
        return sources.isEmpty()
                ? dates.stream().map(date -> new Source(date, -1, 0)).toList()
                : sources;
    }
}
