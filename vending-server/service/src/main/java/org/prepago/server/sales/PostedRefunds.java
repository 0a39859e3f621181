package org.prepago.server.sales;

import java.util.List;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.tariff.Prices;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.books.AdjustedItems;
import org.prepago.server.store.Transaction;

/** Energy that is refunded from a month whose statement is posted. The statement is final, so the month keeps it. */
final class PostedRefunds {
    static final String ITEM = "unused_energy";

    private PostedRefunds() {}

    static void store(Change change, Account account, BillingMonth month, Energy part) {
        change.add(AuditedTable.POSTED_REFUNDS
                .row()
                .set("account_id", account.id())
                .set("month", month.month().toString())
                .set("energy_wh", part.wattHours()));
    }

    /**
     * What that part added to the month's bill. A surplus has credited all that it cost above the first price for a kWh.
     *
     * @param tariff the one that the month is on
     */
    static Money worth(StoredTariff tariff, BillingMonth month, Energy part) {
        Prices prices = tariff.on(month.versionFrom());
        Energy rest = month.energy().minus(part);
        // The month never counts as idle, so no sale would collect its minimum again.
        Money without = rest.equals(Energy.ZERO)
                ? Recharge.arrears(tariff.tariff(), List.of(month.month()))
                : prices.bill(rest).total();
        Money added = prices.bill(month.energy()).total().minus(without);
        if (!tariff.creditsSurplus()) return added;
        return Money.rounded(part.toKwh().multiply(prices.curve().firstKwhPrice()), added.currency())
                .min(added);
    }

    /** What a month that has been re-priced must bill for its refunds, in minor units. */
    static long revalued(Transaction tx, RepricedMonth repriced) {
        String account = repriced.account().id();
        BillingMonth month = repriced.month();
        List<Energy> parts = tx.list(
                "SELECT energy_wh FROM posted_refunds WHERE account_id = ? AND month = ?",
                row -> new Energy(row.number("energy_wh")),
                account,
                month.month().toString());
        if (parts.isEmpty()) return 0;
        long due = parts.stream()
                .mapToLong(part -> worth(repriced.tariff(), month, part).minor())
                .sum();
        return -due - AdjustedItems.sum(tx, account, month.month(), ITEM);
    }
}
