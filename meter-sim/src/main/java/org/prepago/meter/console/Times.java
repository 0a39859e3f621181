package org.prepago.meter.console;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.meter.firmware.Firmware;

/** Reads and writes times and durations. What cannot be read throws {@link IllegalArgumentException}. */
public final class Times {
    /** The speed of time that is not held back at all. */
    public static final long FLAT_OUT = Long.MAX_VALUE;

    /** Where a standalone meter's time begins, so that nothing depends on today's date. */
    public static final String USUAL_START = "2026-01-01T00:00";

    static final Duration LONGEST = Duration.ofDays(3660);

    private static final Pattern PART = Pattern.compile(" *(\\d{1,15}(?:\\.\\d{1,9})?) *(ms|min|s|m|h|d|w)");
    private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private Times() {}

    /** Such as {@code 90s}, {@code 1.5h} or {@code 1d12h}. */
    public static Duration duration(String text) {
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        BigDecimal millis = BigDecimal.ZERO;
        int at = 0;
        do {
            if (!part.region(at, part.regionEnd()).lookingAt()) {
                throw new IllegalArgumentException(
                        TypedText.quote(text) + " is not a duration such as 90s, 15m, 2h, 3d or 1h30m");
            }
            millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(millisIn(part.group(2)))));
            at = part.end();
        } while (at < part.regionEnd());
        if (millis.compareTo(BigDecimal.valueOf(LONGEST.toMillis())) > 0) {
            throw new IllegalArgumentException("a duration can be at most " + LONGEST.toDays() + "d");
        }
        if (millis.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("a duration must be a whole number of milliseconds");
        }
        return Duration.ofMillis(millis.longValueExact());
    }

    /** Virtual seconds a real second, written as {@code 60}, {@code 60x} or {@code 1m/s}. */
    public static long speed(String text) {
        boolean perSecond = text.endsWith("/s");
        if (!perSecond && !text.matches("\\d{1,9} ?x?")) {
            throw new IllegalArgumentException(TypedText.quote(text) + " is not a speed such as 60 or 2h/s");
        }
        long speed = perSecond
                ? duration(text.substring(0, text.length() - 2)).toSeconds()
                : Long.parseLong(text.replaceAll("\\D", ""));
        if (speed < 1 || speed > Duration.ofDays(365).toSeconds()) {
            throw new IllegalArgumentException("the speed must be from 1 to 365d/s");
        }
        return speed;
    }

    /** As {@link #duration} reads it. */
    public static String show(Duration duration) {
        String text = part(duration.toDays(), "d")
                + part(duration.toHoursPart(), "h")
                + part(duration.toMinutesPart(), "m")
                + part(duration.toSecondsPart(), "s")
                + part(duration.toMillisPart(), "ms");
        return text.isEmpty() ? "0s" : text;
    }

    /** An ISO 8601 date, or date and time. With no offset it is local to the zone. */
    public static Instant instant(String text, ZoneId zone) {
        String iso = text.strip().replace(' ', 'T').toUpperCase(Locale.ROOT);
        Instant time;
        try {
            if (!iso.contains("T")) {
                time = LocalDate.parse(iso).atStartOfDay(zone).toInstant();
            } else if (iso.matches(".*T.*[-+Z].*")) {
                time = OffsetDateTime.parse(iso).toInstant();
            } else {
                time = LocalDateTime.parse(iso).atZone(zone).toInstant();
            }
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    TypedText.quote(text) + " is not a time such as 2026-03-01 or 2026-03-01T18:00-05:00", e);
        }
        if (!Firmware.canCount(time)) {
            throw new IllegalArgumentException("a meter's time must be in the years 1970 to 2199");
        }
        return time;
    }

    static String iso(Instant time, ZoneId zone) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    /** For people: local, and to the second. */
    public static String brief(Instant time, ZoneId zone) {
        return SHORT.format(time.atZone(zone));
    }

    private static String part(long count, String unit) {
        return count == 0 ? "" : count + unit;
    }

    private static long millisIn(String unit) {
        return switch (unit) {
            case "ms" -> 1;
            case "s" -> 1000;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            case "d" -> 86_400_000;
            default -> 7 * 86_400_000L;
        };
    }
}
