package org.prepago.pricing.load;

import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCalendar;

/** Sorts a load's readings into a tariff's months and periods. A reading belongs where it starts. */
final class Reduction {
    private static final int HOUR = 3600;
    private static final int DAY = 86_400;

    private final TariffCalendar calendar;
    private final SortedMap<YearMonth, MonthUsage> months = new TreeMap<>();
    private final Place place;
    private boolean straddles;
    private boolean crossesMonths;

    private Reduction(TariffCalendar calendar, long firstLocal) {
        this.calendar = calendar;
        place = new Place(firstLocal);
    }

    static Reduction of(Load load, Tariff tariff) {
        Optional<ZoneId> zone = tariff.hasZone() ? Optional.of(tariff.zone()) : Optional.empty();
        Series drawn = load.delivered(zone);
        Series sent = load.received(zone);
        Reduction reduction = new Reduction(tariff.calendar(), (drawn.size() > 0 ? drawn : sent).localStart(0));
        reduction.addDrawn(drawn);
        reduction.addSent(sent);
        return reduction;
    }

    /** The months that have readings, in order. */
    List<MonthUsage> months() {
        return List.copyOf(months.values());
    }

    /** Whether some reading runs on past the period that it starts in. */
    boolean straddles() {
        return straddles;
    }

    /** Whether some reading runs on into the next month, by more than a change of clock. */
    boolean crossesMonths() {
        return crossesMonths;
    }

    private void addDrawn(Series series) {
        int windowSeconds =
                calendar.demandWindow().map(Duration::toSeconds).orElse(0L).intValue();
        Window window = new Window(windowSeconds, place);
        int next = 0;
        while (next < series.size()) {
            long local = series.localStart(next);
            place.moveTo(local);
            int seconds = series.seconds[next];
            if (seconds < windowSeconds) {
                place.month.addDrawn(place.slot(), series.millijoules[next], seconds);
                window.add(series.starts[next], local, seconds, series.millijoules[next], place);
                straddles |= local + seconds > place.end() && place.end() % DAY != 0;
                crossesMonths |= local + seconds > place.monthEnd + HOUR;
                next++;
            } else {
                next = addEven(series, next, series.evenUntil(next));
            }
        }
        window.close();
    }

    /** Adds readings of one length that follow each other with no gap, in days. Gives {@code until}. */
    private int addEven(Series series, int from, int until) {
        int seconds = series.seconds[from];
        long local = series.localStart(from);
        int next = from;
        while (next < until) {
            place.moveTo(local);
            long secondsLeft = Math.min((long) (until - next) * seconds, place.monthEnd - local);
            int added;
            if (local == place.dayStart && DAY % seconds == 0 && secondsLeft >= DAY) {
                added = addWholeDays(series.millijoules, next, seconds, place.days((int) (secondsLeft / DAY)));
            } else {
                int secondOfDay = (int) (local - place.dayStart);
                added = Math.min(until - next, (DAY - secondOfDay - 1) / seconds + 1);
                addStack(new DayStack(series.millijoules, new int[] {next}, added, seconds), place.day, secondOfDay);
            }
            next += added;
            local += (long) added * seconds;
            crossesMonths |= local > place.monthEnd + HOUR;
        }
        return until;
    }

    /** Days with the same periods are sorted together, once. Gives the number of readings added. */
    private int addWholeDays(long[] millijoules, int first, int seconds, List<TariffCalendar.Day> days) {
        int aDay = DAY / seconds;
        boolean[] stacked = new boolean[days.size()];
        int[] firsts = new int[days.size()];
        for (int i = 0; i < stacked.length; i++) {
            if (stacked[i]) continue;
            TariffCalendar.Day day = days.get(i);
            int count = 0;
            for (int like = i; like < stacked.length; like++) {
                if (days.get(like) == day) {
                    stacked[like] = true;
                    firsts[count++] = first + like * aDay;
                }
            }
            addStack(new DayStack(millijoules, Arrays.copyOf(firsts, count), aDay, seconds), day, 0);
        }
        return days.size() * aDay;
    }

    private void addStack(DayStack stack, TariffCalendar.Day day, int secondOfDay) {
        int next = 0;
        for (int run = day.runAt(secondOfDay / 60); next < stack.size(); run++) {
            int end = day.end(run) * 60;
            int stop = Math.min(stack.size(), (end - secondOfDay - 1) / stack.seconds() + 1);
            if (stop > next) {
                stack.addTo(place.month, day.slot(run), next, stop);
                straddles |= end < DAY && secondOfDay + (long) stop * stack.seconds() > end;
                next = stop;
            }
        }
    }

    private void addSent(Series series) {
        for (int i = 0; i < series.size(); i++) {
            place.moveTo(series.localStart(i));
            place.month.addSent(place.slot(), series.millijoules[i]);
        }
    }

    private MonthUsage monthOf(LocalDate date) {
        return months.computeIfAbsent(
                YearMonth.from(date),
                key -> new MonthUsage(date, calendar.slots().size()));
    }

    /** The month and the slot that a moment of the local clock lies in, and when they end. */
    private final class Place {
        private long monthStart;
        private long monthEnd;
        private long dayStart;
        private List<TariffCalendar.Day> daysOfMonth;
        private MonthUsage month;
        private TariffCalendar.Day day;
        private int run;

        Place(long local) {
            enterMonth(local);
        }

        void moveTo(long local) {
            if (local < monthStart || local >= monthEnd) {
                enterMonth(local);
            } else if (local < dayStart || local >= dayStart + DAY) {
                int days = (int) (local - monthStart) / DAY;
                dayStart = monthStart + (long) days * DAY;
                day = daysOfMonth.get(days);
            }
            run = day.runAt((int) (local - dayStart) / 60);
        }

        int slot() {
            return day.slot(run);
        }

        /** This day and those after it, which must all lie in the month. */
        List<TariffCalendar.Day> days(int count) {
            int first = (int) (dayStart - monthStart) / DAY;
            return daysOfMonth.subList(first, first + count);
        }

        long end() {
            return dayStart + day.end(run) * 60L;
        }

        private void enterMonth(long local) {
            LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(local, DAY));
            dayStart = local - Math.floorMod(local, DAY);
            monthStart = dayStart - (date.getDayOfMonth() - 1L) * DAY;
            monthEnd = monthStart + (long) date.lengthOfMonth() * DAY;
            month = monthOf(date);
            daysOfMonth = calendar.in(YearMonth.from(date));
            day = daysOfMonth.get(date.getDayOfMonth() - 1);
        }
    }

    /** Adds readings shorter than the demand window into windows that are aligned with the clock. */
    private static final class Window {
        private final int seconds;
        private MonthUsage month;
        private int slot;
        private long start = Long.MIN_VALUE;
        private long millijoules;

        Window(int seconds, Place place) {
            this.seconds = seconds;
            month = place.month;
        }

        void add(long instant, long local, int length, long energy, Place where) {
            int into = Math.floorMod(local, seconds);
            moveTo(instant - into, where);
            int over = into + length - seconds;
            long later = over <= 0
                    ? 0
                    : BigInteger.valueOf(energy)
                            .multiply(BigInteger.valueOf(over))
                            .divide(BigInteger.valueOf(length))
                            .longValue();
            millijoules += energy - later;
            if (over > 0) {
                moveTo(start + seconds, where);
                millijoules = later;
            }
        }

        void close() {
            if (millijoules > 0) {
                month.offerPeak(slot, millijoules, seconds);
            }
            millijoules = 0;
        }

        private void moveTo(long windowStart, Place where) {
            if (windowStart != start) {
                close();
                start = windowStart;
                month = where.month;
                slot = where.slot();
            }
        }
    }
}
