package org.prepago.server.reports.protection;

/**
 * A fall against an account's own past.
 *
 * @param since the second from which it counts
 * @param usual watt-hours a day before it
 * @param recent watt-hours a day since
 * @param missing the watt-hours by which it falls short of its past
 */
record Drop(Sign sign, long since, long usual, long recent, long missing) {
    /** What shows it. */
    enum Sign {
        USING_LESS,
        STOPPED_BUYING,
        BUYING_LESS,
        NEVER_BOUGHT
    }

    /** Whether {@code recent} is at least that share below {@code usual}. */
    static boolean isDown(long recent, long usual, int percent) {
        return usual > 0 && recent * 100 <= usual * (100 - percent);
    }
}
