package org.prepago.pricing.tariff;

import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A tariff's periods of the day, its holidays and its demand window. */
public final class TariffCalendar {
    static final int MINUTES_A_DAY = 24 * 60;

    /** Monday to Sunday, and then holidays. */
    static final int DAY_KINDS = 8;

    static final int HOLIDAY = 7;

    private static final int DAYS_A_WEEK = 7;

    private final List<Set<String>> slots;
    private final Set<String> periods;
    private final List<Day> days;
    private final SortedSet<LocalDate> holidays;
    private final Optional<Duration> demandWindow;
    private final List<String> description;
    private final Provenance provenance;

    /** One day, as runs of minutes that each lie in one of the calendar's {@link #slots()}. */
    public static final class Day {
        private final int[] ends;
        private final int[] slots;

        Day(int[] slotByMinute) {
            ends = IntStream.rangeClosed(1, MINUTES_A_DAY)
                    .filter(end -> end == MINUTES_A_DAY || slotByMinute[end] != slotByMinute[end - 1])
                    .toArray();
            slots = Arrays.stream(ends).map(end -> slotByMinute[end - 1]).toArray();
        }

        /** The run that holds a minute of the day. */
        public int runAt(int minute) {
            int run = 0;
            while (ends[run] <= minute) {
                run++;
            }
            return run;
        }

        /** The minute of the day at which a run is over. */
        public int end(int run) {
            return ends[run];
        }

        public int slot(int run) {
            return slots[run];
        }
    }

    TariffCalendar(
            List<Set<String>> slots,
            List<Day> days,
            SortedSet<LocalDate> holidays,
            Optional<Duration> demandWindow,
            List<String> description,
            Provenance provenance) {
        this.slots = List.copyOf(slots);
        this.periods = slots.stream().flatMap(Set::stream).collect(Collectors.toSet());
        this.days = List.copyOf(days);
        this.holidays = holidays;
        this.demandWindow = demandWindow;
        this.description = List.copyOf(description);
        this.provenance = provenance;
    }

    /** Each set of periods that is ever in force together. With no periods, there is one slot, which is empty. */
    public List<Set<String>> slots() {
        return slots;
    }

    public Day on(LocalDate date) {
        int kind = holidays.contains(date) ? HOLIDAY : date.getDayOfWeek().ordinal();
        return days.get((date.getMonthValue() - 1) * DAY_KINDS + kind);
    }

    /** What {@link #on} gives for each day of a month. */
    public List<Day> in(YearMonth month) {
        LocalDate first = month.atDay(1);
        int kinds = (month.getMonthValue() - 1) * DAY_KINDS;
        int weekday = first.getDayOfWeek().ordinal();
        Day[] found = new Day[month.lengthOfMonth()];
        Arrays.setAll(found, day -> days.get(kinds + (weekday + day) % DAYS_A_WEEK));
        if (!holidays.isEmpty()) {
            holidays.subSet(first, first.plusMonths(1)).forEach(date -> found[date.getDayOfMonth() - 1] = on(date));
        }
        return Arrays.asList(found);
    }

    /** In order. */
    public List<LocalDate> holidays() {
        return List.copyOf(holidays);
    }

    /** The time over which demand is averaged. With none, each reading stands alone. */
    public Optional<Duration> demandWindow() {
        return demandWindow;
    }

    /** The periods in words, a line for each rule. */
    public List<String> describe() {
        return description;
    }

    public Provenance provenance() {
        return provenance;
    }

    boolean hasPeriod(String name) {
        return periods.contains(name);
    }

    /** Whether both give the same periods to all the days before one. */
    boolean sameBefore(TariffCalendar other, LocalDate day) {
        return demandWindow.equals(other.demandWindow)
                && holidays.headSet(day).equals(other.holidays.headSet(day))
                && slots.equals(other.slots)
                && IntStream.range(0, days.size())
                        .filter(i -> i % DAY_KINDS != HOLIDAY
                                || !holidays.headSet(day).isEmpty())
                        .allMatch(i -> Arrays.equals(days.get(i).ends, other.days.get(i).ends)
                                && Arrays.equals(days.get(i).slots, other.days.get(i).slots));
    }
}
