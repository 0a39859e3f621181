package org.prepago.meter.loads;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** A zone's local time. It is asked for every interval, so it remembers how long the last offset holds. Thread-safe. */
public final class WallClock {
    private final ZoneRules rules;
    private volatile Span span = new Span(0, 0, 0);

    private record Span(long from, long until, int offset) {}

    public WallClock(ZoneId zone) {
        rules = zone.getRules();
    }

    /** Seconds since 1970 UTC, as seconds since 1970 by the local clock. */
    public long local(long second) {
        Span known = span;
        if (second < known.from || second >= known.until) {
            Instant time = Instant.ofEpochSecond(second);
            ZoneOffsetTransition next = rules.nextTransition(time);
            long until = next == null ? Long.MAX_VALUE : next.toEpochSecond();
            known = new Span(second, until, rules.getOffset(time).getTotalSeconds());
            span = known;
        }
        return second + known.offset;
    }
}
