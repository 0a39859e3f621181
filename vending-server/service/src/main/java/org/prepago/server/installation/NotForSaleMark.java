package org.prepago.server.installation;

import java.time.Instant;
import java.util.Optional;
import org.prepago.server.store.Transaction;

/** Marks a copy of the database that must not sell, because it would issue invoice numbers and tokens a second time. */
enum NotForSaleMark {
    BACKUP("is a backup, which would issue invoice numbers and tokens twice: use 'prepago restore'"),
    MOVED("was moved to PostgreSQL: give that database with --db. If the move never finished, use 'prepago restore'");

    private final String refusal;

    NotForSaleMark(String refusal) {
        this.refusal = refusal;
    }

    int park(Transaction tx, Instant now) {
        return tx.update(
                "INSERT INTO parked (id, reason, at) VALUES (1, ?, ?) ON CONFLICT DO NOTHING",
                name(),
                now.getEpochSecond());
    }

    static Optional<Instant> since(Transaction tx) {
        return tx.first("SELECT at FROM parked", row -> row.instant("at"));
    }

    static int release(Transaction tx) {
        return tx.update("DELETE FROM parked");
    }

    /** Whoever backs up or audits what a move left behind would take it for the present books. */
    static boolean checkNotMoved(Transaction tx) {
        return tx.first("SELECT id FROM parked WHERE reason = ?", row -> true, MOVED.name())
                        .isEmpty()
                || checkInUse(tx);
    }

    static boolean checkInUse(Transaction tx) {
        tx.first("SELECT reason FROM parked", row -> row.text("reason")).ifPresent(reason -> {
            throw new StartException("this database " + (reason.equals(MOVED.name()) ? MOVED : BACKUP).refusal);
        });
        return true;
    }
}
