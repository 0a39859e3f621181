package org.prepago.server.sales;

import java.time.YearMonth;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.MonthEnd;
import org.prepago.pricing.tariff.Prices;
import org.prepago.server.accounts.StoredTariff;

/**
 * A month that has ended, beside the postpaid bill for what the meter used in it.
 *
 * @param month in the tariff's zone
 * @param tariff the one that the month is on
 * @param prices its version
 * @param bought the energy that it sold
 * @param paid its lines for the tariff's items, or the minimum if it had no sale
 * @param figures the comparison, and the credit that it leaves
 * @param measured whether the meter's readings cover it; without them no credit arises
 * @param posted whether its credit is in the ledger
 */
public record Statement(
        YearMonth month,
        StoredTariff tariff,
        Prices prices,
        Energy bought,
        Money paid,
        MonthEnd figures,
        boolean measured,
        boolean posted) {}
