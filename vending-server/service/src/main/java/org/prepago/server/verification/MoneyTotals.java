package org.prepago.server.verification;

import java.util.List;
import java.util.Set;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.books.Invoices;
import org.prepago.server.sales.SaleStatus;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;

/** Subtracts the floats, the invoice counters and the pending sales from the tally. */
final class MoneyTotals {
    private static final String WRONGLY_PENDING =
            """
            SELECT name FROM (
              SELECT change_id AS name, at + PENDING_TIME AS due FROM sales s
              WHERE {change_id} AND pending = 1 AND NOT EXISTS (SELECT 1 FROM sale_moves m WHERE m.sale_id = s.change_id)
              UNION ALL SELECT sale_id, due FROM pending_sales WHERE {sale_id}) AS both_lists
            GROUP BY name, due HAVING COUNT(*) <> 2 ORDER BY 1 LIMIT 1""".replace("PENDING_TIME", Long.toString(SaleStatus.PENDING_TIME.toSeconds()));

    private MoneyTotals() {}

    /** @param logged every series that the log has an invoice of */
    static void subtract(Transaction tx, Tally tally, Set<String> logged) {
        StrictRow.forEach(tx, "floats", List.of("vendor_id"), row -> {
            tally.add(Total.FLOAT, -1, row.text("vendor_id"));
            tally.add(Total.FLOAT_BALANCE, -row.number("balance"), row.text("vendor_id"));
            tally.add(Total.COMMISSION, -row.number("commission"), row.text("vendor_id"));
        });
        counters(tx, tally, logged);
    }

    static void checkPending(Transaction tx, ChangeRange range) {
        range.first(tx, WRONGLY_PENDING, row -> row.text("name")).ifPresent(sale -> {
            throw new BadRecord("pending_sales is wrong about sale {0}", sale);
        });
    }

    static void addHeld(Transaction tx, Tally tally) {
        try (Cursor pending = tx.cursor(
                "SELECT p.sale_id, s.energy_wh FROM pending_sales p CROSS JOIN sales s WHERE s.change_id = p.sale_id")) {
            while (pending.next()) tally.add(Total.HELD, pending.number("energy_wh"), pending.text("sale_id"));
        }
    }

    // Series that a restore has closed have no counter, so each stands for itself.
    private static void counters(Transaction tx, Tally tally, Set<String> logged) {
        String prefix = Invoices.seriesPrefix(tx);
        long terminals = tx.number("SELECT COUNT(*) AS n FROM terminals");
        StrictRow.forEach(tx, "invoice_counters", List.of("terminal_id"), row -> {
            String series = row.text("series");
            tally.add(Total.COUNTER, Invoices.isSeries(series, prefix, terminals) ? -1 : 2, row.text("terminal_id"));
            subtractSeries(tally, series, row.number("last_number"));
        });
        for (String series : logged) {
            if (series.startsWith(prefix)) continue;
            subtractSeries(
                    tally,
                    series,
                    tx.number("SELECT COALESCE(MAX(number), 0) AS n FROM invoices WHERE series = ?", series));
        }
    }

    private static void subtractSeries(Tally tally, String series, long last) {
        tally.add(Total.INVOICE_COUNT, -last, series);
        tally.add(Total.INVOICE_NUMBERS, -last * (last + 1) / 2, series);
    }
}
