package org.prepago.tools.rig.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.prepago.meter.console.LoadReader;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.Words;
import org.prepago.meter.loads.Recording;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.load.LoadOption;

/** Reads the file of {@code load csv}, as {@code price --load} would, and with the same options. */
public final class RecordedLoads {
    /** Only the readings' lengths matter here, so any common year can date a file that has no times. */
    private static final Year ANY_YEAR = Year.of(2018);

    private RecordedLoads() {}

    public static LoadReader.Contents read(Path file, List<String> options) {
        try {
            Load load = load(file, hints(new Words(options, "load csv FILE [--OPTION VALUE]...")));
            List<Load.Reading> readings = load.readings();
            String summary = options.contains(LoadReader.GENERATION)
                    ? load.summary().replaceFirst("^billed", "read").replace("as energy drawn", "as generation")
                    : load.summary();
            return new LoadReader.Contents(
                    summary, load.warnings(), readings.size(), load.kwh(), withGapsFilled(readings));
        } catch (LoadException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    // A year given unasked would let a column of unreadable times pass for no times at all.
    private static Load load(Path file, LoadHints hints) {
        try {
            return Load.read(file, hints);
        } catch (LoadException e) {
            if (!e.getMessage().contains("--year")) {
                throw e;
            }
            return Load.read(file, hints.year(ANY_YEAR));
        }
    }

    private static List<Recording.Reading> withGapsFilled(List<Load.Reading> readings) {
        List<Recording.Reading> played = new ArrayList<>();
        OffsetDateTime end = OffsetDateTime.MAX;
        for (Load.Reading reading : readings) {
            if (end.isBefore(reading.start())) {
                played.add(new Recording.Reading(Duration.between(end, reading.start()), BigDecimal.ZERO));
            }
            played.add(new Recording.Reading(reading.length(), reading.kwh()));
            end = reading.start().plus(reading.length());
        }
        return played;
    }

    private static LoadHints hints(Words words) {
        List<String> flags =
                Arrays.stream(LoadOption.values()).map(LoadOption::flag).toList();
        LoadHints hints = new LoadHints();
        if (words.take(LoadReader.GENERATION)) {
            hints.generation();
        }
        while (words.hasNext()) {
            LoadOption option = LoadOption.values()[flags.indexOf(words.oneOf(flags.toArray(String[]::new)))];
            if (option == LoadOption.STEP) {
                // The console has more ways to write a duration, such as 1h30m.
                hints.step(Times.duration(words.next()));
            } else {
                option.set(hints, words.next());
            }
        }
        return hints;
    }
}
