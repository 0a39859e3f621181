package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads made from text. */
final class Loads {
    private Loads() {}

    static Load read(String text) {
        return read(text, new LoadHints());
    }

    static Load read(String text, LoadHints hints) {
        try {
            return Load.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "load", hints);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** @param options such as "column=2 running_totals=yes", or null for none */
    static Load read(String text, @Nullable String options) {
        LoadHints hints = new LoadHints();
        for (String option : options == null ? new String[0] : options.split(" ")) {
            String[] pair = option.split("=");
            LoadOption.valueOf(pair[0].toUpperCase(Locale.ROOT)).set(hints, pair[1]);
        }
        return read(text, hints);
    }

    /** A header, and then a row an hour. Spaces part the rows, and a plus sign parts those of one hour. */
    static String hourly(String header, String rows) {
        StringBuilder text = new StringBuilder("time," + header + "\n");
        LocalDateTime at = LocalDateTime.parse("2026-05-14T00:00");
        for (String hour : rows.split(" +")) {
            for (String row : hour.split("\\+")) {
                text.append(at).append(',').append(row).append('\n');
            }
            at = at.plusHours(1);
        }
        return text.toString();
    }

    static String refusal(String text, @Nullable String options) {
        return assertThrows(LoadException.class, () -> read(text, options)).getMessage();
    }

    /** Whole days of readings in kW. */
    static Load ofKw(String firstDay, int days, int stepMinutes, Function<LocalDateTime, Integer> kw) {
        LocalDateTime first = LocalDateTime.parse(firstDay + "T00:00");
        StringBuilder text = new StringBuilder("start,kw\n");
        for (LocalDateTime at = first; at.isBefore(first.plusDays(days)); at = at.plusMinutes(stepMinutes)) {
            text.append(at).append(',').append(kw.apply(at)).append('\n');
        }
        return read(text.toString());
    }
}
