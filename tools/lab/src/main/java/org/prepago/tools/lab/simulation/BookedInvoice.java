package org.prepago.tools.lab.simulation;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.prepago.server.store.Transaction;

/**
 * An invoice as the tables hold it, read without the server's own code.
 *
 * @param lines minor units by item
 */
record BookedInvoice(
        String change,
        String kind,
        String account,
        YearMonth month,
        Instant at,
        long wattHours,
        long total,
        Map<String, Long> lines) {

    static Optional<BookedInvoice> of(Transaction tx, String change) {
        Map<String, Long> lines = new TreeMap<>();
        tx.list(
                "SELECT item, amount FROM invoice_lines WHERE change_id = ?",
                row -> lines.merge(row.text("item"), row.number("amount"), Long::sum),
                change);
        return tx.first(
                "SELECT * FROM invoices WHERE change_id = ?",
                row -> new BookedInvoice(
                        change,
                        row.text("kind"),
                        row.text("account_id"),
                        YearMonth.parse(row.text("month")),
                        row.instant("at"),
                        row.number("energy_wh"),
                        row.number("total"),
                        lines),
                change);
    }
}
