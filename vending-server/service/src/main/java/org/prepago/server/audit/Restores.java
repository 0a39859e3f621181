package org.prepago.server.audit;

import java.time.Duration;
import java.time.Instant;
import org.prepago.server.store.Transaction;

/** The times that this database was restored from a backup. Each one advances invoice series and token identifiers. */
public final class Restores {
    private Restores() {}

    public static RowId add(Change change, long stamp, Duration tidLead, Instant backupMadeAt) {
        return change.add(AuditedTable.RESTORES
                .row()
                .set("stamp", stamp)
                .set("tid_lead_minutes", tidLead.toMinutes())
                .set("backup_made_at", backupMadeAt));
    }

    /** The latest one's seconds since 2020 by the real clock, or 0 if there was none. */
    public static long lastStamp(Transaction tx) {
        return tx.number("SELECT COALESCE(MAX(stamp), 0) AS n FROM restores");
    }

    /** Whether there was one after the change, or the import, with this id. */
    public static boolean anySince(Transaction tx, String id) {
        return tx.number("SELECT COUNT(*) AS n FROM restores WHERE change_id > ?", id) > 0;
    }

    /** How far they have put the TID clock ahead of the billing clock. */
    public static Duration tidLead(Transaction tx) {
        return Duration.ofMinutes(tx.number("SELECT COALESCE(MAX(tid_lead_minutes), 0) AS n FROM restores"));
    }
}
