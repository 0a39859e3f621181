package org.prepago.server.reports;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.Category;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** The utility's own reports. Each change counts in the month and under the tariff of its booking. */
final class UtilitySheets {
    /** Every line of every invoice, and every entry in an item's ledger account that has no invoice. */
    static final String LINES = " FROM (SELECT b.month, b.tariff, i.currency, l.category, l.item, l.amount"
            + " FROM booked b CROSS JOIN invoices i CROSS JOIN invoice_lines l"
            + " WHERE i.change_id = b.change_id AND l.change_id = b.change_id"
            + " UNION ALL SELECT b.month, COALESCE(b.tariff, ''), e.currency, c.category,"
            + " SUBSTR(e.account, LENGTH(c.category) + 2), -e.amount"
            + " FROM booked b CROSS JOIN ledger_entries e CROSS JOIN ("
            + Stream.of(Category.values())
                    .map(category -> "SELECT '" + category.name().toLowerCase(Locale.ROOT) + "' AS category")
                    .collect(Collectors.joining(" UNION ALL "))
            + ") AS c WHERE b.kind <> 'sale' AND NOT EXISTS (SELECT 1 FROM invoices i WHERE i.change_id = b.change_id)"
            + " AND e.change_id = b.change_id AND e.account LIKE c.category || ':%') AS l";

    private UtilitySheets() {}

    static Sheet sales(Transaction tx, Period period) {
        return new Sheet(
                "sales",
                "month tariff category item amount currency",
                Booked.list(
                        tx,
                        period,
                        "SELECT l.month, l.tariff, l.category, l.item, l.currency, SUM(l.amount) AS amount" + LINES
                                + " GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5",
                        row -> List.of(
                                row.text("month"),
                                row.text("tariff"),
                                row.text("category"),
                                row.text("item"),
                                Sheet.money(row, "amount"),
                                row.text("currency"))));
    }

    /** Energy counts as consumed in the month that it was billed (Regulation CONELEC 002/14, section 7.3). */
    static Sheet energy(Transaction tx, Period period) {
        return new Sheet(
                "energy",
                "month tariff billed_kwh free_kwh",
                Booked.list(
                        tx,
                        period,
                        "SELECT month, tariff, SUM(billed) AS billed, SUM(given) AS given FROM (SELECT b.month, b.tariff, i.energy_wh AS billed, 0 AS given"
                                + Booked.INVOICES + " AND i.energy_wh <> 0"
                                + " UNION ALL SELECT b.month, b.tariff, 0, f.energy_wh FROM booked b CROSS JOIN free_credits f"
                                + " WHERE b.kind <> 'sale' AND f.change_id = b.change_id) AS both_kinds GROUP BY 1, 2 ORDER BY 1, 2",
                        row -> List.of(
                                row.text("month"),
                                row.text("tariff"),
                                Sheet.kwh(row, "billed"),
                                Sheet.kwh(row, "given"))));
    }

    static Sheet thirdParties(Transaction tx, Period period) {
        return new Sheet(
                "third-parties",
                "month category item owed claimed currency",
                Booked.list(
                        tx,
                        period,
                        "SELECT l.month, l.category, l.item, l.currency, SUM(l.amount) AS amount" + LINES
                                + " WHERE l.category IN ('third_party', 'tax', 'subsidy') GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4",
                        row -> {
                            BigDecimal net = Sheet.money(row, "amount");
                            BigDecimal zero = BigDecimal.valueOf(0, net.scale());
                            return List.of(
                                    row.text("month"),
                                    row.text("category"),
                                    row.text("item"),
                                    net.max(zero),
                                    net.negate().max(zero),
                                    row.text("currency"));
                        }));
    }

    /** The trial balance, with the customers' own accounts taken together. */
    static Sheet ledger(Transaction tx, Period period) {
        if (!period.isAll())
            throw Refusal.invalid("the ledger report gives the balances as they stand, so it takes no months");
        return new Sheet(
                "ledger",
                "account debits credits balance currency",
                tx.list(
                        "SELECT CASE WHEN account LIKE 'customer-credit:%' THEN 'customer-credit' WHEN account LIKE 'customer-debt:%' THEN 'customer-debt'"
                                + " WHEN account LIKE 'customer-deposit:%' THEN 'customer-deposit' ELSE account END AS name, currency,"
                                + " SUM(CASE WHEN amount > 0 THEN amount ELSE 0 END) AS debits, SUM(CASE WHEN amount < 0 THEN -amount ELSE 0 END) AS credits,"
                                + " SUM(amount) AS balance FROM ledger_entries GROUP BY 1, 2 ORDER BY 2, 1",
                        row -> List.of(
                                row.text("name"),
                                Sheet.money(row, "debits"),
                                Sheet.money(row, "credits"),
                                Sheet.money(row, "balance"),
                                row.text("currency"))));
    }
}
