package org.prepago.server.reports;

import java.math.BigDecimal;
import java.util.List;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** The utility's own reports. A credit note or an adjustment counts in the month of the sale that it corrects. */
final class UtilitySheets {
    static final String INVOICES = " FROM invoices i JOIN accounts a ON a.id = i.account_id";
    static final String IN_PERIOD = " WHERE i.month BETWEEN ? AND ?";

    /** Every line that moves an item's ledger account: those of invoices, and the three kinds that have none. */
    static final String LINES = """
             FROM (
              SELECT i.month, i.account_id, i.currency, l.category, l.item, l.amount
              FROM invoices i JOIN invoice_lines l ON l.change_id = i.change_id
              UNION ALL SELECT o.month, o.account_id, e.currency, 'service', SUBSTR(e.account, 9), -e.amount
              FROM (SELECT change_id, month, account_id FROM statements
                UNION ALL SELECT t.change_id, s.month, s.account_id FROM taken_tokens t JOIN sales s ON s.change_id = t.sale_id
                UNION ALL SELECT f.change_id, f.month, COALESCE(f.account_id, m.account_id) FROM free_credits f JOIN meters m ON m.number = f.meter
              ) AS o JOIN ledger_entries e ON e.change_id = o.change_id AND e.account LIKE 'service:%'
            ) AS l JOIN accounts a ON a.id = l.account_id WHERE l.month BETWEEN ? AND ?
            """;

    private UtilitySheets() {}

    static Sheet sales(Transaction tx, Period period) {
        return new Sheet(
                "sales",
                "month tariff category item amount currency",
                tx.list(
                        "SELECT l.month, a.tariff, l.category, l.item, l.currency, SUM(l.amount) AS amount" + LINES
                                + " GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4",
                        row -> List.of(
                                row.text("month"),
                                row.text("tariff"),
                                row.text("category"),
                                row.text("item"),
                                Sheet.money(row, "amount"),
                                row.text("currency")),
                        period.first(),
                        period.last()));
    }

    /** Energy counts as consumed in the month that it was billed (Regulation CONELEC 002/14, section 7.3). */
    static Sheet energy(Transaction tx, Period period) {
        return new Sheet(
                "energy",
                "month tariff billed_kwh free_kwh",
                tx.list(
                        "SELECT month, tariff, SUM(billed) AS billed, SUM(given) AS given FROM (SELECT i.month, a.tariff, i.energy_wh AS billed, 0 AS given"
                                + INVOICES + IN_PERIOD + " AND i.energy_wh <> 0"
                                + " UNION ALL SELECT f.month, a.tariff, 0, f.energy_wh FROM free_credits f JOIN meters m ON m.number = f.meter"
                                + " JOIN accounts a ON a.id = COALESCE(f.account_id, m.account_id) WHERE f.month BETWEEN ? AND ?) AS both_kinds GROUP BY 1, 2 ORDER BY 1, 2",
                        row -> List.of(
                                row.text("month"),
                                row.text("tariff"),
                                Sheet.kwh(row, "billed"),
                                Sheet.kwh(row, "given")),
                        period.first(),
                        period.last(),
                        period.first(),
                        period.last()));
    }

    static Sheet thirdParties(Transaction tx, Period period) {
        return new Sheet(
                "third-parties",
                "month category item owed claimed currency",
                tx.list(
                        "SELECT l.month, l.category, l.item, l.currency, SUM(l.amount) AS amount" + LINES
                                + " AND l.category IN ('third_party', 'tax', 'subsidy') GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4",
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
                        },
                        period.first(),
                        period.last()));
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
