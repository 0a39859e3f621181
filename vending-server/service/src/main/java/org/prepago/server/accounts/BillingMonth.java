package org.prepago.server.accounts;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Prices;

/**
 * What an account has bought in one calendar month.
 *
 * @param month in the tariff's zone
 * @param tariffDigest the tariff text of the month's first sale, which it stays on until it is re-priced or emptied
 * @param versionFrom the first day of that sale's version
 * @param energy bought so far
 * @param billed what each item has billed so far, in minor units
 * @param lastSale the serial of its last sale among the account's sales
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

    public BillingMonth afterSale(long serial, Energy sold, List<Line> lines) {
        return new BillingMonth(month, tariffDigest, versionFrom, energy, billed, serial).plus(sold, lines);
    }

    public BillingMonth plus(Energy more, List<Line> lines) {
        Map<String, Long> totals = new LinkedHashMap<>(billed);
        lines.forEach(line -> totals.merge(line.item(), line.amount().minor(), Math::addExact));
        return new BillingMonth(month, tariffDigest, versionFrom, energy.plus(more), totals, lastSale);
    }

    /** The same totals, under other prices. */
    public BillingMonth on(StoredTariff tariff, Prices prices) {
        return new BillingMonth(month, tariff.digest(), prices.from(), energy, billed, lastSale);
    }

    /** The postpaid bill for its energy. A month whose every sale was reversed owes nothing, not even its fixed items. */
    public List<Line> postpaidLines(Prices prices) {
        return prices.bill(energy).lines().stream()
                .map(line -> energy.equals(Energy.ZERO)
                        ? new Line(line.item(), Money.zero(line.amount().currency()), line.category())
                        : line)
                .toList();
    }

    /** What it has billed, with the categories that the prices it is on give its items. */
    public List<Line> billedLines(Prices prices) {
        return prices.bill(energy).lines().stream()
                .map(line -> new Line(
                        line.item(),
                        new Money(
                                billed.getOrDefault(line.item(), 0L),
                                line.amount().currency()),
                        line.category()))
                .toList();
    }

    /** What each item would have to bill to equal the postpaid bill for the month's energy; none if all do. */
    public List<Line> shortOfPostpaid(Prices prices) {
        Bill postpaid = prices.bill(energy);
        Currency currency = postpaid.total().currency();
        Map<String, Money> left = billedIn(currency);
        List<Line> differences = new ArrayList<>();
        for (Line due : postpaid.lines()) {
            Money paid = Objects.requireNonNullElse(left.remove(due.item()), Money.zero(currency));
            Money owed = energy.equals(Energy.ZERO) ? Money.zero(currency) : due.amount();
            differences.add(new Line(due.item(), owed.minus(paid), due.category()));
        }
        left.forEach((stray, paid) -> differences.add(new Line(stray, paid.negate(), Category.SERVICE)));
        return differences.stream().filter(line -> !line.amount().isZero()).toList();
    }
}
