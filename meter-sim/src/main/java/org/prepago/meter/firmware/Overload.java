package org.prepago.meter.firmware;

/**
 * The power limit's timers, in true time.
 *
 * @param since when the present overload began, or {@link #NEVER}
 * @param trips how many trips have followed one another closely
 */
record Overload(long since, int trips, long lastTrip) {
    static final long NEVER = -1;
    static final Overload NONE = new Overload(NEVER, 0, NEVER);

    private static final int TRIPS_BEFORE_LONG_WAIT = 5;
    private static final long SHORT_WAIT = 30_000;
    private static final long LONG_WAIT = 30 * 60_000;

    Overload startingAt(long time) {
        return new Overload(time, trips, lastTrip);
    }

    Overload trippedAt(long now) {
        return new Overload(NEVER, now - lastTrip < LONG_WAIT ? trips + 1 : 1, now);
    }

    boolean isLongWait() {
        return trips >= TRIPS_BEFORE_LONG_WAIT;
    }

    /** Until when the last trip holds the relay open. */
    long openUntil() {
        return trips == 0 ? NEVER : lastTrip + (isLongWait() ? LONG_WAIT : SHORT_WAIT);
    }
}
