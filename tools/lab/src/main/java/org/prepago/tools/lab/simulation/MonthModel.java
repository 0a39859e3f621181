package org.prepago.tools.lab.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Tariff;

/** What one month of one account has billed, and the prices that it should be on. */
final class MonthModel {
    private final String name;
    private final LocalDate firstSale;

    /** Oldest first. There are several only while a correction is on its way to the account. */
    private final List<Tariff> texts = new ArrayList<>();

    private final Map<String, Long> billed = new TreeMap<>();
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
        return billed.values().stream().mapToLong(Long::longValue).sum();
    }

    void add(BookedInvoice invoice) {
        wattHours += invoice.wattHours();
        invoice.items().stream()
                .filter(BookedInvoice.Item::monthly)
                .forEach(item -> billed.merge(item.name(), item.amount(), Long::sum));
        billed.values().removeIf(amount -> amount == 0);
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
        tariff.on(firstSale).bill(new Energy(wattHours)).lines().stream()
                .filter(line -> !line.amount().isZero())
                .forEach(line -> due.put(line.item(), line.amount().minor()));
        return due;
    }
}
