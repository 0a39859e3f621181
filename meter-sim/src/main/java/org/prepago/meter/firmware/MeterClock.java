package org.prepago.meter.firmware;

/**
 * The meter's own clock, which can be set and may drift. It read {@code shown} at the true time {@code since}; both are
 * milliseconds since 1970. The calendar and the load profile follow it, while time-outs follow true time.
 */
record MeterClock(long since, long shown, int driftPpm) {
    private static final long MILLION = 1_000_000;

    long at(long trueTime) {
        long elapsed = trueTime - since;
        return shown + elapsed + (driftPpm == 0 ? 0 : Math.floorDiv(Math.multiplyExact(elapsed, driftPpm), MILLION));
    }

    long secondAt(long trueTime) {
        return Math.floorDiv(at(trueTime), 1000);
    }

    /** The first true time at which it reads {@code reading} or later. */
    long whenItReads(long reading) {
        long ahead = reading - shown;
        if (driftPpm == 0) {
            return since + ahead;
        }
        return since + ahead - Math.floorDiv(Math.multiplyExact(ahead, driftPpm), MILLION + driftPpm);
    }
}
