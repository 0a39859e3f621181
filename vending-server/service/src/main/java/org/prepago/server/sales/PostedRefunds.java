package org.prepago.server.sales;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.Currency;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.tariff.Prices;
import org.prepago.server.accounts.Account;
import org.prepago.server.books.AdjustedItems;
import org.prepago.server.store.Transaction;

/** Re-prices what was refunded from a month whose statement is posted, at the first price for a kWh. */
final class PostedRefunds {
    static final String ITEM = "unused_energy";

    private PostedRefunds() {}

    /**
     * What the month must bill, in minor units. Such a refund leaves the month's energy as it was, so its kWh are found
     * from its amount, as a whole number of steps.
     */
    static long revalued(
            Transaction tx, Account account, YearMonth month, Currency currency, Prices old, Prices right) {
        Money refunded = new Money(-AdjustedItems.sum(tx, account.id(), month, ITEM), currency);
        BigDecimal was = old.curve().firstKwhPrice();
        BigDecimal is = right.curve().firstKwhPrice();
        if (refunded.isZero() || was.signum() == 0 || was.compareTo(is) == 0) return 0;
        BigDecimal step = Recharge.STEP.toKwh();
        BigDecimal steps = new BigDecimal(refunded.toPlainString()).divide(step.multiply(was), 0, RoundingMode.HALF_UP);
        return refunded.minus(Money.rounded(steps.multiply(step).multiply(is), currency))
                .minor();
    }
}
