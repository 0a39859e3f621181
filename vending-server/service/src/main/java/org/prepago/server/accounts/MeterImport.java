package org.prepago.server.accounts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.store.Page;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * How far an import of meters has got. Until it is accepted it has registered nothing, and once it is accepted it is
 * always finished. Whoever changes its status holds the installation's lock.
 *
 * @param request where its idempotency key is kept, if it had one
 * @param problem for a dropped one, the claim that it lost; for an accepted one, why it cannot go on
 * @param touchedAt when a server last worked on it, or handed its profiles over, by the real clock
 */
public record MeterImport(
        String id,
        String actor,
        Optional<String> request,
        Status status,
        int meters,
        int registered,
        Optional<String> problem,
        Instant touchedAt) {
    private static final String SELECT = "SELECT * FROM meter_imports WHERE ";

    /** In their order, except that a check may end in {@link #DROPPED}. */
    public enum Status {
        CHECKING,
        DROPPED,
        ACCEPTED,
        /** Every meter is, but nobody has been given the profiles. */
        REGISTERED,
        COLLECTED,
        ERASED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static void begin(
            Transaction tx, String id, String actor, Optional<String> request, int meters, Instant realNow) {
        tx.update(
                "INSERT INTO meter_imports (id, actor, request, status, meters, registered, touched_at, observed_at)"
                        + " VALUES (?, ?, ?, 'checking', ?, 0, ?, 0)",
                id,
                actor,
                request.orElse(null),
                meters,
                realNow.getEpochSecond());
    }

    public static Optional<MeterImport> find(Transaction tx, String id) {
        return tx.first(SELECT + "id = ?", MeterImport::read, id);
    }

    /** The one that a request's key was used for. */
    public static Optional<MeterImport> ofRequest(Transaction tx, String request) {
        return tx.first(SELECT + "request = ? AND status NOT IN ('checking', 'dropped')", MeterImport::read, request);
    }

    public static List<MeterImport> with(Transaction tx, Status status) {
        return tx.list(SELECT + "status = ? ORDER BY id", MeterImport::read, status.word());
    }

    /** Those that were accepted, newest first. */
    public static Page<MeterImport> page(Transaction tx, String after, int limit) {
        return Page.of(
                tx.list(
                        SELECT + "id < ? AND status NOT IN ('checking', 'dropped') ORDER BY id DESC LIMIT ?",
                        MeterImport::read,
                        ChangeIds.orAfterAll(after),
                        limit + 1),
                limit,
                MeterImport::id);
    }

    /** The clock may be wrong, so the age must hold both by the date and by the {@link ObservedTime}. */
    public static List<MeterImport> collectedLongerThan(Transaction tx, Duration age, Instant realNow) {
        return tx.list(
                SELECT + "status = 'collected' AND observed_at <= ? AND ABS(touched_at - ?) >= ?",
                MeterImport::read,
                ObservedTime.seconds(tx) - age.plus(ObservedTime.LONGEST_STEP).toSeconds(),
                realNow.getEpochSecond(),
                age.toSeconds());
    }

    /** Does nothing unless it is in the first status, and tells whether it was. */
    public static boolean move(Transaction tx, String id, Status from, Status to, Instant realNow) {
        return tx.update(
                        "UPDATE meter_imports SET status = ?, touched_at = ?, observed_at = " + ObservedTime.SECONDS
                                + " WHERE id = ? AND status = ?",
                        to.word(),
                        realNow.getEpochSecond(),
                        id,
                        from.word())
                > 0;
    }

    public void advance(Transaction tx, int more, Instant realNow) {
        tx.update(
                "UPDATE meter_imports SET registered = ?, status = ?, problem = NULL, touched_at = ? WHERE id = ?",
                registered + more,
                (registered + more == meters ? Status.REGISTERED : status).word(),
                realNow.getEpochSecond(),
                id);
    }

    public static int noteProblem(Transaction tx, String id, String problem) {
        return tx.update("UPDATE meter_imports SET problem = ? WHERE id = ? AND status = 'accepted'", problem, id);
    }

    /** For a dropped one, once its rows and claims are gone. */
    public int forget(Transaction tx) {
        return tx.update("DELETE FROM meter_imports WHERE id = ? AND status = 'dropped'", id);
    }

    /** Either way, since a clock can be set back. */
    public boolean isUntouchedFor(Duration span, Instant realNow) {
        return Duration.between(touchedAt, realNow).abs().compareTo(span) >= 0;
    }

    private static MeterImport read(Row row) {
        return new MeterImport(
                row.text("id"),
                row.text("actor"),
                row.optionalText("request"),
                Status.valueOf(row.text("status").toUpperCase(Locale.ROOT)),
                row.integer("meters"),
                row.integer("registered"),
                row.optionalText("problem"),
                row.instant("touched_at"));
    }
}
