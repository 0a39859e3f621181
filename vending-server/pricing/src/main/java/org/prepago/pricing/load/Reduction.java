package org.prepago.pricing.load;

import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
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
    private boolean straddles;
    private boolean crossesMonths;

    private Reduction(TariffCalendar calendar) {
        this.calendar = calendar;
    }

    static Reduction of(Load load, Tariff tariff) {
        Optional<ZoneId> zone = tariff.hasZone() ? Optional.of(tariff.zone()) : Optional.empty();
        Reduction reduction = new Reduction(tariff.calendar());
        reduction.addDrawn(load.delivered(zone));
        reduction.addSent(load.received(zone));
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
        if (series.size() == 0) {
            return;
        }
        int windowSeconds =
                calendar.demandWindow().map(Duration::toSeconds).orElse(0L).intValue();
        Place place = new Place(series.starts[0] + series.offsets[0]);
        Window window = new Window(windowSeconds, place);
        for (int i = 0; i < series.size(); i++) {
            long local = series.starts[i] + series.offsets[i];
            int seconds = series.seconds[i];
            if (local >= place.end || local < place.start) {
                place = new Place(local);
            }
            straddles |= local + seconds > place.end && place.end % DAY != 0;
            crossesMonths |= local + seconds > place.monthEnd + HOUR;
            place.month.addDrawn(place.slot, series.millijoules[i], seconds);
            if (seconds >= windowSeconds) {
                place.month.offerPeak(place.slot, series.millijoules[i], seconds);
            } else {
                window.add(series.starts[i], local, seconds, series.millijoules[i], place);
            }
        }
        window.close();
    }

    private void addSent(Series series) {
        for (int i = 0; i < series.size(); i++) {
            Place place = new Place(series.starts[i] + series.offsets[i]);
            place.month.addSent(place.slot, series.millijoules[i]);
        }
    }

    /** A stretch of the local clock, from one moment on, that lies in one month and one slot. */
    private final class Place {
        private final long start;
        private final long end;
        private final long monthEnd;
        private final MonthUsage month;
        private final int slot;

        Place(long local) {
            LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(local, DAY));
            TariffCalendar.Day day = calendar.on(date);
            int second = Math.floorMod(local, DAY);
            int run = day.runAt(second / 60);
            start = local;
            end = local - second + day.end(run) * 60L;
            monthEnd = local - second + (date.lengthOfMonth() - date.getDayOfMonth() + 1L) * DAY;
            slot = day.slot(run);
            month = months.computeIfAbsent(YearMonth.from(date), key -> new MonthUsage(date, calendar.slots()));
        }
    }

    /** Adds readings shorter than the demand window into windows that are aligned with the clock. */
    private static final class Window {
        private final int seconds;
        private Place place;
        private long start = Long.MIN_VALUE;
        private long millijoules;

        Window(int seconds, Place place) {
            this.seconds = seconds;
            this.place = place;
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
                place.month.offerPeak(place.slot, millijoules, seconds);
            }
            millijoules = 0;
        }

        private void moveTo(long windowStart, Place where) {
            if (windowStart != start) {
                close();
                start = windowStart;
                place = where;
            }
        }
    }
}
