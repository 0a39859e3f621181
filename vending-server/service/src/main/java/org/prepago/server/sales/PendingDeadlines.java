package org.prepago.server.sales;

import java.time.Instant;
import java.util.List;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.store.Transaction;

/** When pending sales confirm themselves. */
final class PendingDeadlines {
    private static final String SELECT = "SELECT sale_id FROM pending_sales p WHERE ";
    private static final String RESTARTED = "(SELECT MIN(r.due) FROM pending_restarts r WHERE r.sale_id = p.sale_id)";

    private PendingDeadlines() {}

    /** As {@link SaleRecord#status} has it. */
    static List<String> overdue(Transaction tx, Instant now, int limit) {
        return tx.list(
                SELECT + "p.due <= ? OR p.due > ? AND " + RESTARTED + " <= ? LIMIT ?",
                row -> row.text("sale_id"),
                now.getEpochSecond(),
                now.plus(SaleStatus.FARTHEST_DEADLINE).getEpochSecond(),
                now.getEpochSecond(),
                limit);
    }

    /** The sales that were dated ahead of the clock, and have no nearer deadline yet. */
    static List<String> ahead(Transaction tx, Instant now) {
        return tx.list(
                SELECT + "COALESCE(" + RESTARTED + ", p.due) > ?",
                row -> row.text("sale_id"),
                now.plus(SaleStatus.FARTHEST_DEADLINE).getEpochSecond());
    }

    /**
     * Begins those sales' waits again, or their tokens would be held back until the clock had caught up. They are not
     * confirmed at once, since a terminal may still have to reverse one. Gives their number.
     */
    static int restart(Transaction tx, AuditLog audit, Instant now) {
        List<String> sales = ahead(tx, now);
        long due = now.plus(SaleStatus.PENDING_TIME).getEpochSecond();
        return audit.record(tx, "pending-restarted", AuditLog.SERVER, now, change -> {
            sales.forEach(sale -> change.add(
                    AuditedTable.PENDING_RESTARTS.row().set("sale_id", sale).set("due", due)));
            return sales.size();
        });
    }
}
