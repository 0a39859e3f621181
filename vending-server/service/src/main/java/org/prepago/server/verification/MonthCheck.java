package org.prepago.server.verification;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Prices;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;
import org.prepago.server.tariffs.TariffTexts;

/** Holds each month's totals against its sales, and against the postpaid bill for its energy. */
final class MonthCheck {
    private MonthCheck() {}

    /** Gives the number of months. */
    static long run(Transaction tx) {
        TariffTexts texts = new TariffTexts();
        long count = 0;
        try (Cursor months = tx.cursor("SELECT * FROM months ORDER BY account_id, month")) {
            for (; months.next(); count++) {
                String account = months.text("account_id");
                String name = "months row of account " + account + " for " + months.text("month");
                BillingMonth stored = read(months, name);
                BillingMonth sold = addUp(tx, account, stored, name);
                if (!stored.energy().equals(sold.energy()) || stored.lastSale() != sold.lastSale()) {
                    throw new BadRecord(name + " has " + stored.energy() + " up to sale " + stored.lastSale()
                            + ", but its sales add up to " + sold.energy() + " at sale " + sold.lastSale());
                }
                Prices prices = texts.get(tx, stored.tariffDigest()).on(stored.versionFrom());
                Stream.of(sold, stored)
                        .flatMap(month -> month.shortOfPostpaid(prices).stream())
                        .findFirst()
                        .ifPresent(line -> {
                            throw new BadRecord(
                                    name + " has not billed item " + line.item() + " as a postpaid bill would");
                        });
            }
        }
        return count;
    }

    private static BillingMonth read(Row row, String name) {
        try {
            return Months.read(row);
        } catch (IllegalStateException e) {
            throw new BadRecord(name + " cannot be read");
        }
    }

    private static BillingMonth addUp(Transaction tx, String account, BillingMonth stored, String name) {
        String month = stored.month().toString();
        long lastSale = tx.number(
                "SELECT MAX(serial) AS n FROM sales WHERE account_id = ? AND month = ? AND tariff_digest = ? AND version_from = ?",
                account,
                month,
                stored.tariffDigest(),
                stored.versionFrom().toString());
        if (lastSale == 0) throw new BadRecord(name + " has no sale under the tariff version that it names");
        Map<String, Long> billed = tx
                .list(
                        "SELECT l.item, SUM(l.amount) AS billed FROM invoices i JOIN invoice_lines l ON l.change_id = i.change_id"
                                + " WHERE l.monthly = 1 AND i.account_id = ? AND i.month = ? GROUP BY l.item",
                        row -> Map.entry(row.text("item"), row.number("billed")),
                        account,
                        month)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        long energy = tx.number(
                "SELECT SUM(energy_wh) AS n FROM invoices WHERE account_id = ? AND month = ?", account, month);
        return new BillingMonth(
                stored.month(), stored.tariffDigest(), stored.versionFrom(), new Energy(energy), billed, lastSale);
    }
}
