package org.prepago.pricing.load;

import java.io.IOException;
import java.io.Reader;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.load.CsvScanner.Raw;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Stamp;
import org.prepago.pricing.text.TextException;

/** Turns the readings of a CSV file into a load. */
final class CsvLoad {
    private static final int HOUR = 3600;

    private final LoadHints hints;
    private final Warnings warnings;
    private final NumberStyle numbers;
    private final DateStyle dates;
    private boolean anchored;

    private CsvLoad(List<Raw> raws, char separator, LoadHints hints, Warnings warnings) {
        this.hints = hints;
        this.warnings = warnings;
        this.numbers = hints.decimal()
                .map(mark -> NumberStyle.valueOf(mark.name()))
                .orElseGet(
                        () -> NumberStyle.of(() -> raws.stream().map(Raw::value).iterator(), separator));
        this.dates = hints.dateOrder()
                .map(order -> DateStyle.valueOf(order.name()))
                .orElseGet(
                        () -> DateStyle.of(() -> raws.stream().map(Raw::stamp).iterator()));
    }

    static Load read(Reader text, LoadHints hints) throws IOException {
        Warnings warnings = new Warnings();
        CsvScanner scanner = new CsvScanner(text, hints, warnings);
        List<Raw> raws = scanner.scan();
        CsvLoad reader = new CsvLoad(raws, scanner.separator(), hints, warnings);
        return new Load(reader.series(raws, false), reader.series(raws, true), reader.anchored, warnings);
    }

    private Series series(List<Raw> all, boolean export) {
        List<Raw> raws = new ArrayList<>(
                all.stream().filter(raw -> raw.column().export() == export).toList());
        SeriesBuilder series = new SeriesBuilder();
        if (!raws.isEmpty()) {
            Timeline timeline = raws.get(0).layout().times().isPresent()
                    ? stamped(raws)
                    : Timeline.ofYear(raws.size(), hints, warnings);
            anchored |= timeline.anchored();
            for (int i = 0; i < raws.size(); i++) {
                add(series, raws.get(i), timeline, i);
            }
        }
        return series.build(warnings, export ? "export " : "");
    }

    private void add(SeriesBuilder series, Raw raw, Timeline timeline, int i) {
        if (raw.value().isEmpty()) {
            warnings.add("missing readings", "line " + raw.line() + " has no reading");
            return;
        }
        try {
            long seconds = timeline.seconds(i);
            LoadHints.Unit unit = raw.column()
                    .unit()
                    .or(() -> seconds == HOUR ? Optional.of(LoadHints.Unit.KWH) : Optional.empty())
                    .orElseThrow(
                            () -> new TextException("nothing says whether the readings are kWh or kW; give --unit"));
            long energy = Millijoules.of(numbers.parse(raw.value()), unit, (int) seconds);
            series.add(raw.line(), timeline.start(i), timeline.offset(i), seconds, energy);
        } catch (TextException problem) {
            throw at(raw, problem, "; give --decimal point or comma");
        }
    }

    /** Puts a newest-first file the other way round, since order tells a repeated hour's two halves apart. */
    private Timeline stamped(List<Raw> raws) {
        List<StampedTimes.Times> times = new ArrayList<>(raws.size());
        for (Raw raw : raws) {
            try {
                Optional<Stamp> end = raw.end().isEmpty() ? Optional.empty() : Optional.of(stamp(raw.end()));
                times.add(new StampedTimes.Times(raw.line(), stamp(raw.stamp()), end));
            } catch (TextException problem) {
                throw at(raw, problem, ", or give --date-order dmy or mdy");
            }
        }
        if (times.get(0)
                .stamp()
                .local()
                .isAfter(times.get(times.size() - 1).stamp().local())) {
            Collections.reverse(times);
            Collections.reverse(raws);
        }
        return new StampedTimes(times, raws.get(0).layout().times().orElseThrow(), hints, warnings).timeline();
    }

    private Stamp stamp(String text) {
        if (!TimeColumns.isEpoch(text)) {
            return dates.parse(text);
        }
        long seconds = Long.parseLong(text.substring(0, 10));
        return new Stamp(LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC), Optional.of(ZoneOffset.UTC));
    }

    private static TextException at(Raw raw, TextException problem, String remedyIfAmbiguous) {
        return new TextException(
                "line " + raw.line() + ": " + problem.getMessage() + (problem.ambiguous() ? remedyIfAmbiguous : ""));
    }
}
