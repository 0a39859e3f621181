package org.prepago.server.reports.protection;

import java.time.Instant;
import java.util.Optional;

/** A stretch of time, in seconds since 1970. It does not include {@code until}. */
record Span(long from, long until) {
    static final long DAY = 86_400;
    static final Span ALWAYS = of(Instant.MIN, Instant.MAX);

    static Span of(Instant from, Instant until) {
        return new Span(from.getEpochSecond(), until.getEpochSecond());
    }

    long seconds() {
        return until - from;
    }

    Optional<Span> overlap(Span other) {
        return Optional.of(new Span(Math.max(from, other.from), Math.min(until, other.until)))
                .filter(both -> both.seconds() > 0);
    }
}
