package org.prepago.server.link;

import java.time.Duration;
import java.time.Instant;
import org.prepago.server.audit.ObservedTime;

/**
 * Which events have outlived a period: those stored before a second of the observed count, unless they are dated between
 * two seconds of the billing clock.
 */
record Expiry(long observedBefore, long keptFrom, long keptUntil) {
    // The count may hold one false step. A date far in the future is plainly wrong, and keeps nothing.
    static Expiry of(Duration period, Instant now, long observedNow) {
        return new Expiry(
                observedNow - period.plus(ObservedTime.LONGEST_STEP).toSeconds(),
                now.minus(period).getEpochSecond(),
                now.plus(period).getEpochSecond());
    }
}
