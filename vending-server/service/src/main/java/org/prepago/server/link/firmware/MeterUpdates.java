package org.prepago.server.link.firmware;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.link.Presence;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;

/** Reads and writes the meters of a rollout, many at a time. */
final class MeterUpdates {
    private static final String SELECT = "SELECT * FROM meter_updates";
    private static final String ONLINE = Presence.isOnline("meter_updates.meter");
    private static final String TO_COME = "state IN ('waiting', 'sending', 'installing')";

    private MeterUpdates() {}

    static void add(Transaction tx, String rollout, String meter, State state, @Nullable String why) {
        tx.update(
                "INSERT INTO meter_updates (rollout_id, meter, state, why) VALUES (?, ?, ?, ?)",
                rollout,
                meter,
                state.word(),
                why);
    }

    static List<MeterUpdate> ofMeter(Transaction tx, String meter) {
        return tx.list(SELECT + " WHERE meter = ? AND state NOT IN ('skipped', 'unreached')", MeterUpdate::read, meter);
    }

    static Page<MeterUpdate> page(Transaction tx, String rollout, Optional<State> state, String after, int limit) {
        return Page.of(
                tx.list(
                        SELECT + " WHERE rollout_id = ? AND meter > ?"
                                + state.map(only -> " AND state = '" + only.word() + "'")
                                        .orElse("")
                                + " ORDER BY meter LIMIT ?",
                        MeterUpdate::read,
                        rollout,
                        after,
                        limit + 1),
                limit,
                MeterUpdate::meter);
    }

    static long failures(Transaction tx, String rollout) {
        return tx.number("SELECT COUNT(*) AS n FROM meter_updates WHERE rollout_id = ? AND state = 'failed'", rollout);
    }

    static long begun(Transaction tx, String rollout) {
        return tx.number(
                "SELECT COUNT(*) AS n FROM meter_updates WHERE rollout_id = ? AND state IN ('sending', 'installing', 'updated')",
                rollout);
    }

    /** Even one that has stopped still waits to hear from the meters that it told to install. */
    static List<String> rolloutsInstalling(Transaction tx) {
        return tx.list(
                "SELECT DISTINCT rollout_id FROM meter_updates WHERE state = 'installing'",
                row -> row.text("rollout_id"));
    }

    static List<String> waitingOnline(Transaction tx, String rollout, Instant now, int limit) {
        return tx.list(
                "SELECT meter FROM meter_updates WHERE rollout_id = ? AND state = 'waiting' AND " + ONLINE
                        + " ORDER BY meter LIMIT ?",
                row -> row.text("meter"),
                rollout,
                now.getEpochSecond(),
                limit);
    }

    /** A meter that both rollouts have yet to finish with. */
    static Optional<String> shared(Transaction tx, String one, String other) {
        return tx.first(
                "SELECT meter FROM meter_updates u WHERE rollout_id = ? AND " + TO_COME
                        + " AND EXISTS (SELECT 1 FROM meter_updates WHERE meter = u.meter AND rollout_id = ? AND "
                        + TO_COME + ") ORDER BY meter LIMIT 1",
                row -> row.text("meter"),
                one,
                other);
    }

    static Optional<String> toComeAfter(Transaction tx, String rollout, String after) {
        return tx.first(
                "SELECT meter FROM meter_updates WHERE rollout_id = ? AND meter > ? AND " + TO_COME + " LIMIT 1",
                row -> row.text("meter"),
                rollout,
                after);
    }

    static void moveAll(Transaction tx, String rollout, State from, State to, @Nullable String why) {
        tx.update(
                "UPDATE meter_updates SET state = ?, why = ? WHERE rollout_id = ? AND state = ?",
                to.word(),
                why,
                rollout,
                from.word());
    }

    /** One that has lost its connection gives up its place in the stage, and carries on when it has one again. */
    static void releaseOffline(Transaction tx, String rollout, Instant now) {
        tx.update(
                "UPDATE meter_updates SET state = 'waiting' WHERE rollout_id = ? AND state = 'sending' AND NOT "
                        + ONLINE,
                rollout,
                now.getEpochSecond());
    }

    static void failIfIdle(Transaction tx, String rollout, State state, Instant since, String why) {
        tx.update(
                "UPDATE meter_updates SET state = 'failed', why = ? WHERE rollout_id = ? AND state = ? AND since <= ?",
                why,
                rollout,
                state.word(),
                since.getEpochSecond());
    }
}
