package org.prepago.pricing.load;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.prepago.pricing.text.TextException;

/** Puts readings in order, and reports their gaps, duplicates and changes of clock. */
final class SeriesBuilder {
    static final int MOST_READINGS = 2_000_000;
    static final int LONGEST_SECONDS = 62 * 86_400;

    private static final long EARLIEST = LocalDateTime.of(1900, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);
    private static final long LATEST = LocalDateTime.of(2200, 1, 1, 0, 0).toEpochSecond(ZoneOffset.UTC);

    private final List<Entry> entries = new ArrayList<>();

    private record Entry(long line, long start, int offset, int seconds, long millijoules) {
        long end() {
            return start + seconds;
        }

        LocalDateTime local(long instant) {
            return LocalDateTime.ofEpochSecond(instant + offset, 0, ZoneOffset.UTC);
        }
    }

    static void checkCount(int readings) {
        if (readings > MOST_READINGS) {
            throw new TextException("it holds more than the limit of " + MOST_READINGS + " readings");
        }
    }

    void add(long line, long start, int offset, long seconds, long millijoules) {
        if (seconds <= 0 || seconds > LONGEST_SECONDS) {
            throw new TextException("a reading must end after it starts, and within 62 days");
        }
        if (start < EARLIEST || start >= LATEST) {
            throw new TextException("a reading must start between the years 1900 and 2199");
        }
        entries.add(new Entry(line, start, offset, (int) seconds, millijoules));
    }

    /** @param what a word to put before "readings" in warnings, or the empty string */
    Series build(Warnings warnings, String what) {
        entries.sort(Comparator.comparingLong(Entry::start));
        List<Entry> kept = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            Entry last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last == null || follows(last, entry, warnings, what)) {
                kept.add(entry);
            }
        }
        if (entries.size() > 2L * kept.size()) {
            throw new TextException(
                    "most rows are duplicates of another's time; is the time of day in a column of its own?");
        }
        return new Series(
                kept.stream().mapToLong(Entry::start).toArray(),
                kept.stream().mapToInt(Entry::offset).toArray(),
                kept.stream().mapToInt(Entry::seconds).toArray(),
                kept.stream().mapToLong(Entry::millijoules).toArray());
    }

    /** Whether an entry is a new reading, and not the last one again. */
    private static boolean follows(Entry last, Entry entry, Warnings warnings, String what) {
        if (entry.start() < last.end()) {
            String lines = "lines " + last.line() + " and " + entry.line();
            if (entry.start() != last.start() || entry.seconds() != last.seconds()) {
                throw new TextException(lines + " overlap at " + entry.local(entry.start()) + ": the first lasts "
                        + span(last.seconds()) + ". Readings need a regular step, or each its own end");
            }
            if (entry.millijoules() != last.millijoules()) {
                throw new TextException(lines + " are duplicates for " + entry.local(entry.start())
                        + " with different readings; remove one, or if the clock went back, give its --zone");
            }
            warnings.add(
                    what + "duplicates",
                    "duplicate: " + lines + " both give " + entry.local(entry.start()) + ", which is counted once");
            return false;
        }
        if (entry.start() > last.end()) {
            warnings.add(
                    what + "gaps",
                    "gap: no " + what + "readings for " + span(entry.start() - last.end()) + ", from "
                            + last.local(last.end()) + " to " + entry.local(entry.start())
                            + "; nothing is billed for it");
        }
        if (entry.offset() != last.offset() && what.isEmpty()) {
            warnings.add(
                    "changes of clock",
                    "daylight saving: the clock goes " + (entry.offset() > last.offset() ? "forward" : "back")
                            + " from "
                            + last.local(entry.start()) + " to " + entry.local(entry.start())
                            + "; every reading is counted");
        }
        return true;
    }

    /** Such as "8 h" or "1 h 15 min". */
    static String span(long seconds) {
        Duration time = Duration.ofSeconds(seconds);
        return (part(time.toDays(), "d")
                        + part(time.toHoursPart(), "h")
                        + part(time.toMinutesPart(), "min")
                        + part(time.toSecondsPart(), "s"))
                .strip();
    }

    private static String part(long count, String unit) {
        return count == 0 ? "" : count + " " + unit + " ";
    }
}
