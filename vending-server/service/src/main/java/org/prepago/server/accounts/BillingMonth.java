package org.prepago.server.accounts;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Line;

/**
 * What an account has bought in one calendar month.
 *
 * @param month in the tariff's zone
 * @param tariffDigest the tariff text of the month's first sale, which it stays on
 * @param versionFrom the first day of that sale's version
 * @param energy bought so far
 * @param billed what each item has billed so far, in minor units
 * @param lastSale the account's count of sales, up to the last in this month
 */
public record BillingMonth(
        YearMonth month,
        String tariffDigest,
        LocalDate versionFrom,
        Energy energy,
        Map<String, Long> billed,
        long lastSale) {

    public Map<String, Money> billedIn(Currency currency) {
        Map<String, Money> amounts = new LinkedHashMap<>();
        billed.forEach((item, minor) -> amounts.put(item, new Money(minor, currency)));
        return amounts;
    }

    public BillingMonth afterSale(Energy sold, List<Line> lines) {
        Map<String, Long> totals = new LinkedHashMap<>(billed);
        lines.forEach(line -> totals.merge(line.item(), line.amount().minor(), Math::addExact));
        return new BillingMonth(month, tariffDigest, versionFrom, energy.plus(sold), totals, lastSale + 1);
    }

    /** The first item that has not billed what a postpaid bill for the month's energy would. */
    public Optional<String> differenceFrom(Bill postpaid) {
        Map<String, Long> due = new LinkedHashMap<>();
        postpaid.lines().forEach(line -> due.put(line.item(), line.amount().minor()));
        return Stream.concat(due.keySet().stream(), billed.keySet().stream())
                .filter(item -> !due.getOrDefault(item, 0L).equals(billed.getOrDefault(item, 0L)))
                .findFirst();
    }
}
