package org.prepago.server.verification;

import java.util.List;
import java.util.function.Function;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffTexts;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.store.Row;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** Holds each row of months against the postpaid bill for its energy, and subtracts it from the tally. */
final class MonthTotals {
    // An account can go back to an earlier month, so a month's sales need not have consecutive serials.
    private static final String UNCOUNTED_SALE = """
            SELECT s.account_id, s.month FROM sales s
            LEFT JOIN months m ON m.account_id = s.account_id AND m.month = s.month
            WHERE {s.change_id} AND (m.last_sale IS NULL OR m.last_sale < s.serial) LIMIT 1""";

    private final Transaction tx;
    private final TariffTexts texts = new TariffTexts();
    private long count;

    MonthTotals(Transaction tx) {
        this.tx = tx;
    }

    /** Gives the number of months. */
    static long subtract(Transaction tx, Tally tally) {
        MonthTotals totals = new MonthTotals(tx);
        StrictRow.forEach(tx, "months", List.of("account_id", "month"), row -> totals.take(row, tally));
        checkSalesCounted(tx, ChangeRange.ALL);
        return totals.count;
    }

    static void checkSalesCounted(Transaction tx, ChangeRange range) {
        range.first(tx, UNCOUNTED_SALE, row -> Message.of("{0} for {1}", row.text("account_id"), row.text("month")))
                .ifPresent(name -> {
                    throw new BadRecord(
                            "the months row of account {0} is missing, or does not count that month's sales", name);
                });
    }

    void take(StrictRow row, Tally tally) {
        count++;
        String account = row.text("account_id");
        String month = row.text("month");
        if (!isOnItsVersion(row, account, month))
            throw row.bad("does not name that month's last sale, or is not on its tariff version");
        tally.add(Total.MONTH_ENERGY, -row.number("energy_wh"), account, month);
        equalToPostpaid(row)
                .billed()
                .forEach((item, amount) -> tally.add(Total.MONTH_ITEM, -amount, account, month, item));
    }

    // It is on the version of its last sale, unless it has been re-priced since that sale.
    private boolean isOnItsVersion(StrictRow row, String account, String month) {
        List<String> version = List.of(row.text("tariff_digest"), row.text("version_from"));
        Function<Row, Boolean> same =
                found -> version.equals(List.of(found.text("tariff_digest"), found.text("version_from")));
        long lastSale = row.number("last_sale");
        return tx.first(
                        "SELECT tariff_digest, version_from FROM repricings WHERE account_id = ? AND month = ? AND last_sale = ?"
                                + " ORDER BY serial DESC LIMIT 1",
                        same,
                        account,
                        month,
                        lastSale)
                .or(() -> tx.first(
                        "SELECT tariff_digest, version_from FROM sales WHERE account_id = ? AND serial = ? AND month = ?",
                        same,
                        account,
                        lastSale,
                        month))
                .orElse(false);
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
            throw row.bad("cannot be read and priced under its tariff version: {0}", e);
        }
        if (!differences.isEmpty())
            throw row.bad(
                    "has not billed item {0} as a postpaid bill would",
                    differences.get(0).item());
        return month;
    }
}
