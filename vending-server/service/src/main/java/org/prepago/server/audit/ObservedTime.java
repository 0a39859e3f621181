package org.prepago.server.audit;

import java.time.Duration;
import java.time.Instant;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Counts the time that the servers have seen go by: the billing clock's steps from one reading to the next, without its
 * jumps. The count and the last reading are stored, so a restart is one more step, and two servers count each second once.
 */
public final class ObservedTime {
    /** A longer step is a jump, or a stop of the servers that can't be told from one. */
    public static final Duration LONGEST_STEP = Duration.ofDays(1);

    /** The count, as SQL. */
    public static final String SECONDS = "(SELECT COALESCE(MAX(seconds), 0) FROM observed_time)";

    private static final Duration SHORTEST_STEP = Duration.ofMinutes(1);

    private final Database database;
    private final BillingClock clock;

    public ObservedTime(Database database, BillingClock clock) {
        this.database = database;
        this.clock = clock;
    }

    public static long seconds(Transaction tx) {
        return tx.number("SELECT " + SECONDS + " AS n");
    }

    /** Reads the clock, and writes only if that has moved by a minute. */
    public void update() {
        if (Database.await(database.read(this::hasMoved))) Database.await(database.write(this::count));
    }

    private boolean hasMoved(Transaction tx) {
        Instant now = clock.now(tx);
        return tx.first("SELECT last_reading FROM observed_time", row -> row.instant("last_reading"))
                .filter(last -> Duration.between(last, now).abs().compareTo(SHORTEST_STEP) < 0)
                .isEmpty();
    }

    // A step back is subtracted, or two servers whose clocks differ would add that difference again and again.
    private int count(Transaction tx) {
        return tx.update(
                "INSERT INTO observed_time AS t (id, seconds, last_reading) VALUES (1, 0, ?) ON CONFLICT (id) DO UPDATE"
                        + " SET last_reading = excluded.last_reading, seconds = t.seconds + CASE"
                        + " WHEN ABS(excluded.last_reading - t.last_reading) <= ? THEN excluded.last_reading - t.last_reading ELSE 0 END",
                clock.now(tx).getEpochSecond(),
                LONGEST_STEP.toSeconds());
    }
}
