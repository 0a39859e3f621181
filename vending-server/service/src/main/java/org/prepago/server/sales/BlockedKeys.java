package org.prepago.server.sales;

import java.time.Instant;
import java.util.Optional;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.books.Terminal;
import org.prepago.server.store.Transaction;

/** Keys whose reversal came before any purchase, and that can therefore buy nothing. */
public final class BlockedKeys {
    /** The kind of the change that blocks one. */
    public static final String CHANGE = "reversal-before-sale";

    private BlockedKeys() {}

    /** The caller holds the terminal's lock. Gives whether it was added. */
    public static boolean addIfUnused(Change change, Terminal terminal, String key) {
        if (Sales.isUsed(change.tx(), terminal, key)) return false;
        change.add(AuditedTable.BLOCKED_KEYS
                .row()
                .set("terminal_id", terminal.id())
                .set("idempotency_key", new IdempotencyKey(key).stored()));
        return true;
    }

    /** Whether a key that fits a pattern of SQL's LIKE was blocked after a time. */
    public static boolean anyAfter(Transaction tx, Terminal terminal, String pattern, Instant time) {
        return tx
                .list(
                        "SELECT change_id FROM blocked_keys WHERE terminal_id = ? AND idempotency_key LIKE ?",
                        row -> row.text("change_id"),
                        terminal.id(),
                        pattern)
                .stream()
                .anyMatch(change -> AuditLog.timeOf(tx, change).isAfter(time));
    }

    /** When a key, as it is stored, was blocked, by the billing clock. */
    public static Optional<Instant> since(Transaction tx, Terminal terminal, String key) {
        return tx.first(
                        "SELECT change_id FROM blocked_keys WHERE terminal_id = ? AND idempotency_key = ?",
                        row -> row.text("change_id"),
                        terminal.id(),
                        key)
                .map(change -> AuditLog.timeOf(tx, change));
    }
}
