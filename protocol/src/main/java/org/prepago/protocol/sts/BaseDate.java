package org.prepago.protocol.sts;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** The start of the 31.9 years that a 24-bit token identifier (TID) can count in minutes. */
public enum BaseDate {
    Y1993(1993),
    Y2014(2014),
    Y2035(2035);

    public static final int MAX_TID = 0xFF_FFFF;

    private static final int MINUTES_A_DAY = 1440;

    private final int year;
    private final Instant start;

    BaseDate(int year) {
        this.year = year;
        this.start = LocalDate.of(year, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    public static BaseDate ofYear(int year) {
        for (BaseDate base : values()) {
            if (base.year == year) return base;
        }
        throw new IllegalArgumentException("the base year must be 1993, 2014 or 2035, not " + year);
    }

    public int year() {
        return year;
    }

    /** The base date that a key change with its rollover bit set moves to. */
    public Optional<BaseDate> next() {
        return ordinal() + 1 < values().length ? Optional.of(values()[ordinal() + 1]) : Optional.empty();
    }

    public boolean covers(Instant time) {
        return !time.isBefore(start) && time.isBefore(timeOf(MAX_TID + 1));
    }

    /**
     * The TID of a token issued at this time. The minute 00:01 UTC is reserved, so it gives that of 00:02.
     *
     * @throws IllegalArgumentException if this base date does not cover the time
     */
    public int tidAt(Instant time) {
        if (!covers(time)) {
            throw new IllegalArgumentException(
                    "base date " + year + " covers " + start + " to " + timeOf(MAX_TID) + ", not " + time);
        }
        return skipReserved((int) Duration.between(start, time).toMinutes());
    }

    /** The next TID that may be issued after this one. It is above {@link #MAX_TID} once they have run out. */
    public static int tidAfter(int tid) {
        return skipReserved(tid + 1);
    }

    public Instant timeOf(int tid) {
        return start.plus(Duration.ofMinutes(tid));
    }

    private static int skipReserved(int tid) {
        return tid % MINUTES_A_DAY == 1 ? tid + 1 : tid;
    }
}
