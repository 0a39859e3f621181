package org.prepago.server.reports.overview;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.store.Transaction;

/**
 * Takings by the quarter of an hour, which every zone's days and hours are made of. An invoice's key begins with the
 * real time, so invoices that are old enough to have committed are added up once, and only the newest are read again.
 */
final class SalesByQuarterHour {
    private static final Duration HORIZON = Duration.ofDays(92);
    private static final Duration SETTLING = Duration.ofMinutes(5);
    private static final int QUARTER = 900;

    private final NavigableMap<Slot, NetSales> settled = new TreeMap<>(Comparator.comparing(Slot::start)
            .thenComparing(slot -> slot.currency().getCurrencyCode()));
    private Instant settledUntil = Instant.EPOCH;

    record Slot(Instant start, Currency currency) {}

    synchronized Map<Slot, NetSales> read(Transaction tx, Instant realNow) {
        // The clock has been set back, so new invoices may fall among those that were added up.
        if (realNow.isBefore(settledUntil)) {
            settled.clear();
            settledUntil = Instant.EPOCH;
        }
        Instant from = Collections.max(List.of(settledUntil, realNow.minus(HORIZON)));
        Instant until = Collections.max(List.of(from, realNow.minus(SETTLING)));
        add(tx, ChangeIds.firstAt(from), ChangeIds.firstAt(until), settled);
        settledUntil = until;
        Map<Slot, NetSales> all = new HashMap<>(settled);
        add(tx, ChangeIds.firstAt(until), "g", all);
        return all;
    }

    private static void add(Transaction tx, String from, String until, Map<Slot, NetSales> into) {
        tx.list(
                        "SELECT at / " + QUARTER
                                + " AS quarter, currency, SUM(CASE WHEN kind = 'sale' THEN 1 ELSE -1 END) AS n,"
                                + " SUM(total) AS total, SUM(energy_wh) AS energy_wh FROM invoices"
                                + " WHERE change_id >= ? AND change_id < ? AND kind IN ('sale', 'credit-note') GROUP BY 1, 2",
                        row -> {
                            Currency currency = Currency.getInstance(row.text("currency"));
                            return Map.entry(
                                    new Slot(Instant.ofEpochSecond(row.number("quarter") * QUARTER), currency),
                                    new NetSales(
                                            row.number("n"),
                                            new Money(row.number("total"), currency),
                                            new Energy(row.number("energy_wh"))));
                        },
                        from,
                        until)
                .forEach(entry -> into.merge(entry.getKey(), entry.getValue(), NetSales::plus));
    }
}
