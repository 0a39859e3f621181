package org.prepago.server.verification;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Holds one account's month against its invoices and its postpaid bill. */
final class MonthCheck {
    private static final String FIRST_SALE = """
            SELECT serial FROM sales WHERE account_id = ? AND month = ? AND month_energy_wh = energy_wh
            ORDER BY serial DESC LIMIT 1""";
    private static final String INVOICED = """
            SELECT i.energy_wh, l.item, COALESCE(l.amount, 0) AS amount, i.change_id FROM (
              SELECT change_id FROM sales WHERE account_id = ? AND serial >= ? AND month = ?
              UNION ALL SELECT change_id FROM invoices WHERE account_id = ? AND kind <> 'sale' AND month = ?) AS c
            CROSS JOIN invoices i LEFT JOIN invoice_lines l ON l.change_id = i.change_id AND l.monthly = 1
            WHERE i.change_id = c.change_id""";

    private final Transaction tx;
    private final MonthTotals totals;

    /** A monthly line of an invoice, or with no item, an invoice that has none. */
    private record Line(String invoice, long energy, Optional<String> item, long amount) {
        static Line read(Row row) {
            return new Line(
                    row.text("change_id"), row.number("energy_wh"), row.optionalText("item"), row.number("amount"));
        }
    }

    MonthCheck(Transaction tx) {
        this.tx = tx;
        this.totals = new MonthTotals(tx);
    }

    /** Gives the serial of the month's last sale, or 0 if the month has no row. */
    long run(String account, String month) {
        ExactTally stored = new ExactTally();
        long[] lastSale = {0};
        StrictRow.forEach(
                tx,
                "months",
                List.of("account_id", "month"),
                row -> {
                    totals.take(row, stored);
                    lastSale[0] = row.number("last_sale");
                },
                account,
                month);
        // The account's earlier sales matter only if a reversal once emptied this month.
        long first = tx.first(FIRST_SALE, row -> row.number("serial"), account, month)
                .orElse(0L);
        if (withInvoices(stored, account, month, first).difference().isPresent())
            withInvoices(stored, account, month, 0).check();
        return lastSale[0];
    }

    private ExactTally withInvoices(ExactTally stored, String account, String month, long firstSale) {
        ExactTally tally = new ExactTally();
        stored.addTo(tally);
        Set<String> invoices = new HashSet<>();
        for (Line line : tx.list(INVOICED, Line::read, account, firstSale, month, account, month)) {
            if (invoices.add(line.invoice())) tally.add(Total.MONTH_ENERGY, line.energy(), account, month);
            line.item().ifPresent(item -> tally.add(Total.MONTH_ITEM, line.amount(), account, month, item));
        }
        return tally;
    }
}
