package org.prepago.pricing.recharge;

import java.math.BigDecimal;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Prices;

/**
 * A prepaid month beside the postpaid bill for what was really used.
 *
 * @param difference what was paid, less that bill; a negative one is shown and never charged
 * @param unusedValue the energy bought and still on the meter, at the first price for a kWh
 * @param credit the surplus that is not already on the meter as energy
 */
public record MonthEnd(Energy used, Bill postpaid, Money difference, Money unusedValue, Money credit) {
    /**
     * @param used from the meter's readings; without them it is taken as bought, and no credit arises
     * @param paid the month's lines for the tariff's items, or for a month with no sale, its minimum
     */
    public static MonthEnd of(Prices prices, Energy bought, Optional<Energy> used, Money paid) {
        Energy consumed = used.orElse(bought);
        Bill postpaid = prices.bill(consumed);
        Money difference = paid.minus(postpaid.total());
        BigDecimal unusedKwh = bought.minus(consumed).toKwh().max(BigDecimal.ZERO);
        Money unusedValue = Money.rounded(unusedKwh.multiply(prices.curve().firstKwhPrice()), paid.currency());
        Money none = Money.zero(paid.currency());
        Money credit = used.isEmpty() ? none : difference.minus(unusedValue).max(none);
        return new MonthEnd(consumed, postpaid, difference, unusedValue, credit);
    }
}
