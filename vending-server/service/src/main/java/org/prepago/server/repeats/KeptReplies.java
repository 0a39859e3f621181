package org.prepago.server.repeats;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Replies that a repeat may ask for. They may hold secrets, so they are sealed, and erased after a day. The clock may be
 * wrong, so the servers must also have run for that long.
 */
public final class KeptReplies {
    public static final Duration KEPT = Duration.ofHours(24);

    /** How often to call {@link #eraseOld}. */
    public static final Duration PAUSE = Duration.ofMinutes(1);

    // A longer step between two readings is a jump, or a stop that can't be told from one.
    private static final Duration LONGEST_STEP = PAUSE.multipliedBy(5);
    private static final String RUNNING_SECONDS = "(SELECT COALESCE(MAX(seconds), 0) FROM running_time)";

    private final Database database;
    private final SecurityModule module;
    private final InstantSource realTime;

    public KeptReplies(Database database, SecurityModule module, InstantSource realTime) {
        this.database = database;
        this.module = module;
        this.realTime = realTime;
    }

    void keep(Transaction tx, String place, byte[] reply) {
        tx.update(
                "INSERT INTO kept_replies (place, at, running_seconds, sealed) VALUES (?, ?, " + RUNNING_SECONDS
                        + ", ?)",
                place,
                realTime.instant().getEpochSecond(),
                module.seal(reply, place));
    }

    Optional<byte[]> find(Transaction tx, String place) {
        return tx.first("SELECT sealed FROM kept_replies WHERE place = ?", row -> row.bytes("sealed"), place)
                .map(bytes -> module.open(bytes, place));
    }

    public void eraseOld() {
        boolean any = Database.await(database.read(tx ->
                tx.first("SELECT at FROM kept_replies LIMIT 1", row -> true).isPresent()));
        if (any) Database.await(database.write(this::eraseOld));
    }

    private int eraseOld(Transaction tx) {
        long now = realTime.instant().getEpochSecond();
        // A small step back is subtracted, or servers whose clocks differ would add that difference again and again.
        tx.update(
                "INSERT INTO running_time AS t (id, seconds, last_reading) VALUES (1, 0, ?) ON CONFLICT (id) DO UPDATE"
                        + " SET last_reading = excluded.last_reading, seconds = t.seconds + CASE"
                        + " WHEN ABS(excluded.last_reading - t.last_reading) <= ? THEN excluded.last_reading - t.last_reading ELSE 0 END",
                now,
                LONGEST_STEP.toSeconds());
        // Either way, since a reply may have been dated by a clock that was ahead.
        return tx.update(
                "DELETE FROM kept_replies WHERE running_seconds <= " + RUNNING_SECONDS + " - ? AND ABS(at - ?) >= ?",
                KEPT.toSeconds(),
                now,
                KEPT.toSeconds());
    }
}
