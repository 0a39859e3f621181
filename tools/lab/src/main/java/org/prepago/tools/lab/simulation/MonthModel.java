package org.prepago.tools.lab.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;

/** What one month of one account has billed, and the prices that it should be on. */
final class MonthModel {
    private static final String POSTED_REFUND = "unused_energy";

    private final String name;
    private final LocalDate firstSale;

    /** Oldest first. There are several only while a correction is on its way to the account. */
    private final List<Tariff> texts = new ArrayList<>();

    private final Map<String, Long> billed = new TreeMap<>();

    /** The watt-hours of each refund since its statement was posted. */
    private final List<Long> postedRefunds = new ArrayList<>();

    private long wattHours;

    MonthModel(String name, Tariff tariff, LocalDate firstSale) {
        this.name = name;
        this.firstSale = firstSale;
        texts.add(tariff);
    }

    long wattHours() {
        return wattHours;
    }

    long billed(String item) {
        return billed.getOrDefault(item, 0L);
    }

    long total() {
        return billed.values().stream().mapToLong(Long::longValue).sum() - billed(POSTED_REFUND);
    }

    void add(BookedInvoice invoice) {
        wattHours += invoice.wattHours();
        invoice.items().stream()
                .filter(item -> item.monthly() || item.name().equals(POSTED_REFUND))
                .forEach(item -> billed.merge(item.name(), item.amount(), Long::sum));
        billed.values().removeIf(amount -> amount == 0);
    }

    void refundedAfterPosting(long refundedWh) {
        postedRefunds.add(refundedWh);
    }

    void mayBeOn(Tariff tariff) {
        texts.add(tariff);
    }

    void mustBeOn(Tariff tariff) {
        texts.clear();
        texts.add(tariff);
    }

    /** A month that has been seen on newer prices may not go back to older ones. */
    void check() {
        while (texts.size() > 1 && !billed.equals(postpaid(texts.get(0)))) texts.remove(0);
        Map<String, Long> due = postpaid(texts.get(0));
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                billed.equals(due),
                "%s has billed %s, and a postpaid bill for %d Wh under %s has %s",
                name,
                billed,
                wattHours,
                texts.get(0).id(),
                due);
    }

    /** A month with no energy left in it has no bill: what it owes of a minimum is collected as arrears. */
    private Map<String, Long> postpaid(Tariff tariff) {
        Map<String, Long> due = new TreeMap<>();
        if (wattHours == 0) return due;
        Prices prices = tariff.on(firstSale);
        prices.bill(new Energy(wattHours))
                .lines()
                .forEach(line -> due.put(line.item(), line.amount().minor()));
        postedRefunds.forEach(refundedWh -> due.merge(POSTED_REFUND, -worth(prices, refundedWh), Long::sum));
        due.values().removeIf(amount -> amount == 0);
        return due;
    }

    /** At the first price for a kWh, and no more than that energy added to the bill. */
    private long worth(Prices prices, long refundedWh) {
        Money whole = prices.bill(new Energy(wattHours)).total();
        Money added =
                whole.minus(prices.bill(new Energy(wattHours - refundedWh)).total());
        BigDecimal atFirstPrice =
                new Energy(refundedWh).toKwh().multiply(prices.curve().firstKwhPrice());
        return Math.min(Money.rounded(atFirstPrice, whole.currency()).minor(), added.minor());
    }
}
