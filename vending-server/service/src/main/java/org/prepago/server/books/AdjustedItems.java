package org.prepago.server.books;

import java.time.YearMonth;
import org.prepago.server.store.Transaction;

/** Sums the lines of adjustments that no month's totals hold. */
public final class AdjustedItems {
    private AdjustedItems() {}

    /** In minor units. The first condition on the kind is the index's own, or SQLite would not use it. */
    public static long sum(Transaction tx, String account, YearMonth month, String item) {
        return tx.number(
                "SELECT COALESCE(SUM(l.amount), 0) AS n FROM invoices i JOIN invoice_lines l ON l.change_id = i.change_id"
                        + " WHERE i.account_id = ? AND i.kind <> 'sale' AND i.kind = 'adjustment' AND i.month = ? AND l.item = ?",
                account,
                month.toString(),
                item);
    }
}
