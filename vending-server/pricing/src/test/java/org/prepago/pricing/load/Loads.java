package org.prepago.pricing.load;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.function.Function;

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
