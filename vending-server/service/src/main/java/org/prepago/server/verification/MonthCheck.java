package org.prepago.server.verification;

import java.util.HashMap;
import java.util.Map;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Bill;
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
                Bill postpaid = texts.get(tx, stored.tariffDigest())
                        .on(stored.versionFrom())
                        .bill(stored.energy());
                sold.differenceFrom(postpaid)
                        .or(() -> stored.differenceFrom(postpaid))
                        .ifPresent(item -> {
                            throw new BadRecord(name + " has not billed item " + item + " as a postpaid bill would");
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
        Object[] key = {
            account,
            stored.month().toString(),
            stored.tariffDigest(),
            stored.versionFrom().toString()
        };
        String sales = "s.account_id = ? AND s.month = ? AND s.tariff_digest = ? AND s.version_from = ?";
        Map<String, Long> billed = new HashMap<>();
        tx.list(
                        "SELECT l.item, SUM(l.amount) AS billed FROM sales s JOIN invoice_lines l ON l.change_id = s.change_id"
                                + " WHERE l.monthly = 1 AND " + sales + " GROUP BY l.item",
                        row -> Map.entry(row.text("item"), row.number("billed")),
                        key)
                .forEach(entry -> billed.put(entry.getKey(), entry.getValue()));
        BillingMonth sold = tx.one(
                "SELECT SUM(s.energy_wh) AS energy, MAX(s.serial) AS last_sale FROM sales s WHERE " + sales,
                row -> new BillingMonth(
                        stored.month(),
                        stored.tariffDigest(),
                        stored.versionFrom(),
                        new Energy(row.number("energy")),
                        billed,
                        row.number("last_sale")),
                key);
        if (sold.lastSale() == 0) throw new BadRecord(name + " has no sale under the tariff version that it names");
        return sold;
    }
}
