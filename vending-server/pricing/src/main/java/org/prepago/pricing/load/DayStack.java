package org.prepago.pricing.load;

/** The same stretch of several days, laid one on another. Each reading is a demand window of its own. */
final class DayStack {
    private final long[] millijoules;
    private final int[] firsts;
    private final int size;
    private final int seconds;

    /** Each day's stretch starts at one of {@code firsts}, and has {@code size} readings of {@code seconds}. */
    DayStack(long[] millijoules, int[] firsts, int size, int seconds) {
        this.millijoules = millijoules;
        this.firsts = firsts;
        this.size = size;
        this.seconds = seconds;
    }

    int size() {
        return size;
    }

    int seconds() {
        return seconds;
    }

    /** Counts part of the stretch, on all of the days, in one of a month's slots. */
    void addTo(MonthUsage month, int slot, int from, int until) {
        long sum = 0;
        long peak = 0;
        for (int first : firsts) {
            for (int i = first + from; i < first + until; i++) {
                sum += millijoules[i];
                // Few readings pass the peak so far, which makes this easy for a processor to predict.
                if (millijoules[i] > peak) {
                    peak = millijoules[i];
                }
            }
        }
        month.addDrawn(slot, sum, (long) firsts.length * (until - from) * seconds);
        month.offerPeak(slot, peak, seconds);
    }
}
