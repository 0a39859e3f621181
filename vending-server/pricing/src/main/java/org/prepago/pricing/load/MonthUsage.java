package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** One month of readings, totalled in each slot of a tariff's calendar. */
final class MonthUsage {
    private final LocalDate firstDay;
    private final YearMonth month;
    private final List<Set<String>> slots;
    private final long[] drawn;
    private final long[] sent;
    private final long[] peakEnergy;
    private final int[] peakSeconds;
    private long secondsCovered;

    MonthUsage(LocalDate firstDay, List<Set<String>> slots) {
        this.firstDay = firstDay;
        this.month = YearMonth.from(firstDay);
        this.slots = slots;
        this.drawn = new long[slots.size()];
        this.sent = new long[slots.size()];
        this.peakEnergy = new long[slots.size()];
        this.peakSeconds = new int[slots.size()];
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

    void addDrawn(int slot, long millijoules, int seconds) {
        drawn[slot] += millijoules;
        secondsCovered += seconds;
    }

    /** Adds readings of one length, each of which is a demand window of its own. */
    void addEven(int slot, long[] millijoules, int from, int until, int seconds) {
        long sum = 0;
        // Few readings pass the peak so far, which makes the comparison easy for a processor to predict.
        long peak = seconds == peakSeconds[slot] ? peakEnergy[slot] : 0;
        long most = peak;
        for (int i = from; i < until; i++) {
            sum += millijoules[i];
            if (millijoules[i] > most) {
                most = millijoules[i];
            }
        }
        drawn[slot] += sum;
        secondsCovered += (long) (until - from) * seconds;
        if (most > peak) {
            offerPeak(slot, most, seconds);
        }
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

    /** In these periods; none means all the time. */
    BigDecimal kwh(List<String> periods) {
        return total(drawn, periods);
    }

    BigDecimal exportedKwh(List<String> periods) {
        return total(sent, periods);
    }

    BigDecimal kw(List<String> periods) {
        int highest = -1;
        for (int slot = 0; slot < drawn.length; slot++) {
            if (counts(slot, periods) && (highest < 0 || beats(peakEnergy[slot], peakSeconds[slot], highest))) {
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

    private BigDecimal total(long[] bySlot, List<String> periods) {
        long total = 0;
        for (int slot = 0; slot < bySlot.length; slot++) {
            total += counts(slot, periods) ? bySlot[slot] : 0;
        }
        return Millijoules.toKwh(total);
    }

    private boolean counts(int slot, List<String> periods) {
        for (int i = 0; i < periods.size(); i++) {
            if (slots.get(slot).contains(periods.get(i))) {
                return true;
            }
        }
        return periods.isEmpty();
    }
}
