package org.prepago.meter.link;

import org.prepago.protocol.link.ReportSeconds;

/** When a Status is due although nothing has happened, in real milliseconds. */
final class ReportSchedule {
    private static final long UNSET = Long.MAX_VALUE;

    private final int told;
    private final long interval;
    private final long offset;
    private long dueAt = UNSET;

    /**
     * @param told the server's {@code report_seconds}
     * @param random places the reports within the interval, so that meters which connect together do not report together
     */
    ReportSchedule(int told, long random) {
        this.told = told;
        interval = 1000L * ReportSeconds.meantBy(told);
        offset = 1 + Math.floorMod(random, interval);
    }

    int told() {
        return told;
    }

    /** Whether the server wants fewer reports than usual, so that readings alone are no reason for an early one. */
    boolean isSlow() {
        return ReportSeconds.meantBy(told) > ReportSeconds.USUAL;
    }

    long dueAt() {
        return dueAt;
    }

    /** An early Status does not move the schedule, or whatever happens to a whole fleet at once would put it in step. */
    void sent(long now) {
        if (told == 0) dueAt = now + interval;
        else if (dueAt == UNSET) dueAt = now + offset;
        else if (now >= dueAt) dueAt += interval * (1 + (now - dueAt) / interval);
    }
}
