package org.prepago.server.link;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * The partitions of {@code meter_events} on PostgreSQL. Each is numbered by the observed day on which it was opened, from 1.
 * The default of the column {@code period} names the newest, so an event always has a partition, and older ones never grow.
 * Period 0 is {@code meter_events_rest}, which is never dropped.
 */
final class EventPartitions {
    private static final String PREFIX = "meter_events_";

    // While a lock is waited for, everything else that wants the table queues behind it. So it is not even asked for
    // while a slow transaction has the table, or one of another role, whose age is hidden.
    private static final String HELD = """
            SELECT COUNT(*) AS n FROM pg_locks l JOIN pg_stat_activity a ON a.pid = l.pid
            WHERE a.datname = current_database() AND l.pid <> pg_backend_pid()
              AND l.relation IN (to_regclass('meter_events'), to_regclass(?))
              AND COALESCE(a.xact_start < clock_timestamp() - INTERVAL '250 ms', TRUE)""";

    private static final String OLDER_TRANSACTIONS = """
            SELECT COUNT(*) AS n FROM pg_locks l JOIN pg_stat_activity a ON a.pid = l.pid JOIN pg_class c ON c.oid = l.relation
            WHERE a.datname = current_database() AND l.pid <> pg_backend_pid() AND a.backend_type = 'client backend'
              AND c.relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = to_regclass('meter_events'))
              AND EXTRACT(EPOCH FROM a.xact_start) * 1000000 < ?""";

    private static final String METERS_IN_REST = """
            WITH RECURSIVE found AS (
              SELECT MIN(meter) AS meter FROM meter_events_rest WHERE meter > ?
              UNION ALL
              SELECT (SELECT MIN(meter) FROM meter_events_rest WHERE meter > found.meter) FROM found WHERE meter IS NOT NULL)
            SELECT meter FROM found WHERE meter IS NOT NULL LIMIT ?""";

    private final Database database;

    EventPartitions(Database database) {
        this.database = database;
    }

    static long periodOf(long observedSecond) {
        return Math.max(0, Duration.ofSeconds(observedSecond).toDays()) + 1;
    }

    /** Oldest first, without the rest. The last is the open one. */
    static List<Long> periods(Transaction tx) {
        return tx.list(
                "SELECT CAST(SUBSTRING(c.relname, '\\d+$') AS BIGINT) AS n FROM pg_inherits i JOIN pg_class c ON c.oid = i.inhrelid"
                        + " WHERE i.inhparent = to_regclass('meter_events') AND c.relname ~ '^meter_events_\\d+$' ORDER BY 1",
                row -> row.number("n"));
    }

    static boolean isEmpty(Transaction tx, long period) {
        return tx.first("SELECT 1 AS n FROM meter_events WHERE period = ? LIMIT 1", row -> true, period)
                .isEmpty();
    }

    /** The observed second of its newest event. This reads the whole partition. */
    static Optional<Long> newest(Transaction tx, long period) {
        return tx.one(
                "SELECT MAX(observed_at) AS n FROM meter_events WHERE period = ?",
                row -> row.optionalNumber("n"),
                period);
    }

    /** The meter of each event, up to a period, that is kept for its date. This reads those partitions whole. */
    static List<String> keptForTheirDates(Transaction tx, long lastPeriod, Expiry expiry, int limit) {
        return tx.list(
                "SELECT meter FROM meter_events WHERE period BETWEEN 1 AND ? AND received_at BETWEEN ? AND ? LIMIT ?",
                row -> row.text("meter"),
                lastPeriod,
                expiry.keptFrom(),
                expiry.keptUntil(),
                limit);
    }

    static List<String> metersInRest(Transaction tx, String after, int limit) {
        return tx.list(METERS_IN_REST, row -> row.text("meter"), after, limit);
    }

    /** In microseconds, by PostgreSQL's own clock. */
    static long now(Transaction tx) {
        return tx.number("SELECT CAST(EXTRACT(EPOCH FROM clock_timestamp()) * 1000000 AS BIGINT) AS n");
    }

    /** Moves these meters' events, up to a period, into the rest. */
    void moveToRest(List<String> meters, long lastPeriod) {
        Database.await(database.write(tx -> {
            takeTurn(tx);
            return tx.update(
                    "UPDATE meter_events SET period = 0 WHERE period BETWEEN 1 AND " + lastPeriod + " AND meter IN ("
                            + String.join(", ", Collections.nCopies(meters.size(), "?")) + ")",
                    meters.toArray());
        }));
    }

    /** Gives false if the table is in use, and true if this or a later partition is now the open one. */
    boolean open(long period) {
        String name = PREFIX + period;
        return alter(
                periods -> periods.stream().anyMatch(other -> other >= period),
                tx -> tx.number(HELD, name) == 0,
                "CREATE TABLE " + name + " PARTITION OF meter_events (PRIMARY KEY (meter, serial)) FOR VALUES IN ("
                        + period + "); ALTER TABLE ONLY meter_events ALTER COLUMN period SET DEFAULT " + period);
    }

    /**
     * Gives false if the table is in use, and true if the partition is gone.
     *
     * @param emptiedAt when the last event to be kept had left it. A snapshot from before then, such as a backup's, would
     *     find that event neither here nor in the rest.
     */
    boolean drop(long period, long emptiedAt) {
        String name = PREFIX + period;
        return alter(
                periods -> !periods.contains(period),
                tx -> tx.number(HELD, name) == 0 && tx.number(OLDER_TRANSACTIONS, emptiedAt) == 0,
                "DROP TABLE " + name);
    }

    private boolean alter(Predicate<List<Long>> isDone, Predicate<Transaction> isFree, String statements) {
        return Database.await(database.write(tx -> {
            takeTurn(tx);
            if (!isDone.test(periods(tx)) && isFree.test(tx)) {
                tx.update("DO $$ BEGIN SET LOCAL lock_timeout = '50ms'; " + statements
                        + "; EXCEPTION WHEN lock_not_available THEN NULL; END $$");
            }
            return isDone.test(periods(tx));
        }));
    }

    // Long work has a transaction to itself, so no sale shares these locks, or their time limit.
    private static void takeTurn(Transaction tx) {
        tx.allowingLongWork()
                .list(
                        "SELECT pg_advisory_xact_lock(CAST(CAST(to_regclass('meter_events') AS oid) AS BIGINT))",
                        row -> true);
    }
}
