package org.prepago.server.verification;

import java.util.List;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.tariffs.TariffTexts;

/** Holds each row of months against the postpaid bill for its energy, and subtracts it from the tally. */
final class MonthTotals {
    private final Transaction tx;
    private final Tally tally;
    private final TariffTexts texts = new TariffTexts();
    private String account = "";
    private long salesBefore;
    private long count;

    private MonthTotals(Transaction tx, Tally tally) {
        this.tx = tx;
        this.tally = tally;
    }

    /** Gives the number of months. */
    static long subtract(Transaction tx, Tally tally) {
        MonthTotals totals = new MonthTotals(tx, tally);
        StrictRow.forEach(tx, "months", List.of("account_id", "month"), totals::take);
        return totals.count;
    }

    private void take(StrictRow row) {
        count++;
        if (!row.text("account_id").equals(account)) salesBefore = 0;
        account = row.text("account_id");
        String month = row.text("month");
        long sales = row.number("last_sale") - salesBefore;
        if (sales <= 0) throw row.bad("counts no sale");
        salesBefore += sales;
        tally.add(Total.MONTH_SALES, -sales, account, month, row.text("tariff_digest"), row.text("version_from"));
        tally.add(Total.MONTH_ENERGY, -row.number("energy_wh"), account, month);
        equalToPostpaid(row)
                .billed()
                .forEach((item, amount) -> tally.add(Total.MONTH_ITEM, -amount, account, month, item));
    }

    private BillingMonth equalToPostpaid(StrictRow row) {
        BillingMonth month;
        List<Line> differences;
        try {
            month = Months.read(row.row());
            differences =
                    month.shortOfPostpaid(texts.get(tx, month.tariffDigest()).on(month.versionFrom()));
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            throw row.bad("cannot be read and priced under its tariff version: " + e.getMessage());
        }
        if (!differences.isEmpty())
            throw row.bad("has not billed item " + differences.get(0).item() + " as a postpaid bill would");
        return month;
    }
}
