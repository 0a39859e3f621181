package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;

/** One month of readings, totalled in each slot of a tariff's calendar. */
final class MonthUsage {
    private final LocalDate firstDay;
    private final YearMonth month;
    private final long[] drawn;
    private final long[] sent;
    private final long[] peakEnergy;
    private final int[] peakSeconds;
    private long secondsCovered;

    MonthUsage(LocalDate firstDay, int slots) {
        this.firstDay = firstDay;
        this.month = YearMonth.from(firstDay);
        this.drawn = new long[slots];
        this.sent = new long[slots];
        this.peakEnergy = new long[slots];
        this.peakSeconds = new int[slots];
        Arrays.fill(peakSeconds, 1);
    }

    /** The day of the month's first reading. */
    LocalDate firstDay() {
        return firstDay;
    }

    YearMonth month() {
        return month;
    }

    /** Whether the readings fill the month, give or take a change of clock. */
    boolean isWhole() {
        return secondsCovered >= firstDay.lengthOfMonth() * 86_400L - 3600;
    }

    long secondsCovered() {
        return secondsCovered;
    }

    void addDrawn(int slot, long millijoules, long seconds) {
        drawn[slot] += millijoules;
        secondsCovered += seconds;
    }

    void addSent(int slot, long millijoules) {
        sent[slot] += millijoules;
    }

    /** Keeps this as the slot's peak if its mean power is the highest yet. */
    void offerPeak(int slot, long millijoules, int seconds) {
        if (beats(millijoules, seconds, slot)) {
            peakEnergy[slot] = millijoules;
            peakSeconds[slot] = seconds;
        }
    }

    BigDecimal kwh(int[] slots) {
        return total(drawn, slots);
    }

    BigDecimal exportedKwh(int[] slots) {
        return total(sent, slots);
    }

    BigDecimal kw(int[] slots) {
        int highest = -1;
        for (int slot : slots) {
            if (highest < 0 || beats(peakEnergy[slot], peakSeconds[slot], highest)) {
                highest = slot;
            }
        }
        return highest < 0 ? BigDecimal.ZERO : kwIn(highest);
    }

    private boolean beats(long millijoules, int seconds, int slot) {
        return seconds == peakSeconds[slot] || millijoules == 0 || peakEnergy[slot] == 0
                ? millijoules > peakEnergy[slot]
                : Millijoules.toKw(millijoules, seconds).compareTo(kwIn(slot)) >= 0;
    }

    private BigDecimal kwIn(int slot) {
        return Millijoules.toKw(peakEnergy[slot], peakSeconds[slot]);
    }

    private static BigDecimal total(long[] bySlot, int[] slots) {
        long total = 0;
        for (int slot : slots) {
            total += bySlot[slot];
        }
        return Millijoules.toKwh(total);
    }
}
