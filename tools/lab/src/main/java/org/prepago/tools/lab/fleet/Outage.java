package org.prepago.tools.lab.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.Words;

/**
 * Something that is missing for a stretch of virtual time.
 *
 * @param share of the fleet, in percent
 */
public record Outage(Kind kind, Instant from, Instant until, int share) {
    public static final String USAGE = "network|power|server DURATION [PERCENT] [after DURATION]";

    enum Kind {
        NETWORK,
        POWER,
        /** The server's process, with its broker, is killed, and later started again. */
        SERVER
    }

    /** Reads, say, {@code network 2d 50% after 10d}, which counts from {@code now}. */
    public static Outage parse(Words words, Instant now) {
        Kind kind = Kind.valueOf(words.oneOf("network", "power", "server").toUpperCase(Locale.ROOT));
        Duration length = Times.duration(words.next());
        if (length.isZero()) {
            throw new IllegalArgumentException("an outage must last for some time");
        }
        boolean partial =
                kind != Kind.SERVER && words.hasNext() && !words.peek().equals("after");
        int share = partial ? words.amount("%").whole(1, 100, "the share in %") : 100;
        Instant from = words.take("after") ? now.plus(Times.duration(words.next())) : now;
        words.end();
        return new Outage(kind, from, from.plus(length), share);
    }

    boolean covers(Instant time) {
        return !time.isBefore(from) && time.isBefore(until);
    }

    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + (share < 100 ? " " + share + "%" : "");
    }
}
