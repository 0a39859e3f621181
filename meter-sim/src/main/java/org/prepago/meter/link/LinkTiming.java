package org.prepago.meter.link;

import java.util.random.RandomGenerator;

/**
 * How long a link waits, in real milliseconds.
 *
 * @param firstRetry the wait before an unanswered message is sent again
 * @param longestRetry the cap on that wait, and on the wait between attempts to connect
 * @param coalesce the least time between two reports that differ only in their readings
 */
public record LinkTiming(long firstRetry, long longestRetry, long coalesce) {
    public static final LinkTiming ONE_METER = new LinkTiming(500, 3000, 250);

    /** Slower for more meters, so that their retries do not bury a server that is merely busy. */
    public static LinkTiming ofFleet(int meters) {
        return new LinkTiming(Math.max(1000, 2L * meters), Math.max(3000, 6L * meters), Math.max(500, 2L * meters));
    }

    /** The wait before sending again, after this many tries. */
    long retryAfter(int tries, RandomGenerator random) {
        long wait = doubled(firstRetry, tries);
        return wait + random.nextLong(wait / 4 + 1);
    }

    /** The wait before connecting, after this many failures: it is anywhere up to a doubling bound, to spread a herd. */
    public long reconnectAfter(int failures, RandomGenerator random) {
        long bound = doubled(firstRetry, failures);
        return bound / 10 + random.nextLong(bound - bound / 10);
    }

    /** How long a server may stay silent before the connection is given up for a new one. */
    long timeOut() {
        return 8 * longestRetry;
    }

    private long doubled(long first, int times) {
        return Math.min(first << Math.min(times, 20), longestRetry);
    }
}
