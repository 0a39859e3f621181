package org.prepago.server.sales;

import java.time.Duration;
import java.util.Locale;

/** Where a sale stands. */
public enum SaleStatus {
    PENDING,
    CONFIRMED,
    REVERSED;

    /** A pending sale that is left alone confirms itself after this. */
    public static final Duration PENDING_TIME = Duration.ofMinutes(15);

    /** A deadline that is further off was set by a clock that ran ahead, and not by one that differs a little. */
    static final Duration FARTHEST_DEADLINE = PENDING_TIME.multipliedBy(2);

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
