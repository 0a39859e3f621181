package org.prepago.meter.firmware;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.prepago.meter.loads.WallClock;

/** The meter's calendar: time-of-use rates and friendly hours, by the quarter of an hour in its own zone. */
final class Timetable {
    static final int RATES = 4;

    private static final int DAY_SECONDS = 86_400;
    private static final int QUARTERS = DAY_SECONDS / Registers.INTERVAL_SECONDS;

    private final ZoneId zone;
    private final WallClock clock;
    private final byte[] weekdayRates;
    private final byte[] weekendRates;
    private final BitSet friendlyQuarters = new BitSet();
    private final Set<DayOfWeek> friendlyDays = new HashSet<>();
    private final Set<LocalDate> holidays = new HashSet<>();

    Timetable(ZoneId zone, UnaryOperator<String> setting) {
        this.zone = zone;
        clock = new WallClock(zone);
        weekdayRates = rates("rates", setting);
        weekendRates = setting.apply("weekend_rates").isEmpty() ? weekdayRates : rates("weekend_rates", setting);
        forEachWord("friendly_hours", setting, "spans on the quarter hour, such as 20:00-08:00", this::addFriendlySpan);
        forEachWord("friendly_days", setting, "days, such as sat sun", word -> friendlyDays.add(day(word)));
        forEachWord("holidays", setting, "dates, such as 2026-12-25", word -> holidays.add(LocalDate.parse(word)));
    }

    ZoneId zone() {
        return zone;
    }

    /** The rate in force, from 1, at a time in seconds since 1970. */
    int rateAt(long second) {
        long local = clock.local(second);
        // 1 January 1970 was a Thursday.
        boolean weekend = Math.floorMod(Math.floorDiv(local, DAY_SECONDS) + 3, 7) >= 5;
        return (weekend ? weekendRates : weekdayRates)[quarter(local)];
    }

    boolean isFriendlyAt(long second) {
        if (friendlyQuarters.isEmpty() && friendlyDays.isEmpty() && holidays.isEmpty()) {
            return false;
        }
        LocalDate date = dateAt(second);
        return friendlyQuarters.get(quarter(clock.local(second)))
                || friendlyDays.contains(date.getDayOfWeek())
                || holidays.contains(date);
    }

    int highestRate() {
        int highest = 1;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            highest = Math.max(highest, Math.max(weekdayRates[quarter], weekendRates[quarter]));
        }
        return highest;
    }

    /** The local day, since 1970. */
    long dayAt(long second) {
        return Math.floorDiv(clock.local(second), DAY_SECONDS);
    }

    long nextMonthAfter(long second) {
        return dateAt(second).withDayOfMonth(1).plusMonths(1).atStartOfDay(zone).toEpochSecond();
    }

    private LocalDate dateAt(long second) {
        return LocalDate.ofEpochDay(dayAt(second));
    }

    private static int quarter(long localSecond) {
        return Math.floorMod(localSecond, DAY_SECONDS) / Registers.INTERVAL_SECONDS;
    }

    private void addFriendlySpan(String span) {
        require(span.matches("[^-]+-[^-]+"));
        int from = quarter(span.substring(0, span.indexOf('-')));
        int to = quarter(span.substring(span.indexOf('-') + 1));
        int quarter = from;
        do {
            friendlyQuarters.set(quarter);
            quarter = (quarter + 1) % QUARTERS;
        } while (quarter != to);
    }

    private static byte[] rates(String name, UnaryOperator<String> setting) {
        byte[] rates = new byte[QUARTERS];
        forEachWord(name, setting, "changes to rates 1 to 4 on the quarter hour, such as 08:00=2 18:00=1", word -> {
            require(word.matches("[^=]+=[1-" + RATES + "]"));
            int quarter = quarter(word.substring(0, word.length() - 2));
            require(rates[quarter] == 0);
            rates[quarter] = Byte.parseByte(word.substring(word.length() - 1));
        });
        // The day's last change runs on past midnight, which the second lap fills in.
        byte current = 0;
        for (int step = 0; step < 2 * QUARTERS; step++) {
            if (rates[step % QUARTERS] == 0) {
                rates[step % QUARTERS] = current;
            }
            current = rates[step % QUARTERS];
        }
        if (current == 0) {
            Arrays.fill(rates, (byte) 1);
        }
        return rates;
    }

    private static int quarter(String time) {
        require(time.matches("([01]?\\d|2[0-3]):(00|15|30|45)|24:00"));
        int colon = time.indexOf(':');
        return (Integer.parseInt(time.substring(0, colon)) * 4 + Integer.parseInt(time.substring(colon + 1)) / 15)
                % QUARTERS;
    }

    private static DayOfWeek day(String word) {
        require(word.length() >= 3);
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> day.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    private static void forEachWord(
            String name, UnaryOperator<String> setting, String expected, Consumer<String> reader) {
        for (String word : setting.apply(name).split("[\\s,]+", -1)) {
            try {
                if (!word.isEmpty()) {
                    reader.accept(word);
                }
            } catch (IllegalArgumentException | DateTimeException e) {
                throw new IllegalArgumentException(
                        "setting " + name + " must list " + expected + ", not '" + word + "'", e);
            }
        }
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
