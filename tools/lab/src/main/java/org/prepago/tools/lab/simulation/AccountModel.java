package org.prepago.tools.lab.simulation;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.lifecycle.Registered;

/** One account's months, worked out again from its invoices and its tariff's postpaid bill. */
final class AccountModel {
    private final RunContext context;
    private final Tariff tariff;
    private final String meter;
    private final YearMonth opened;
    private final NavigableMap<YearMonth, Month> months = new TreeMap<>();
    private final Set<YearMonth> posted = new HashSet<>();
    private long arrearsPaid;

    private static final class Month {
        Prices prices;
        final Map<String, Long> billed = new TreeMap<>();
        long wattHours;

        Month(Prices prices) {
            this.prices = prices;
        }
    }

    AccountModel(RunContext context, Tariff tariff, Registered registered) {
        this.context = context;
        this.tariff = tariff;
        meter = registered.meter().number();
        opened = YearMonth.from(registered.at().atZone(tariff.zone()));
    }

    /** Takes each invoice in the order of its commit. */
    void add(BookedInvoice invoice) {
        boolean sale = invoice.kind().equals("sale");
        if (sale) checkOpening(invoice);
        Month month = months.computeIfAbsent(invoice.month(), first -> new Month(pricesOf(invoice)));
        if (sale && month.wattHours == 0) month.prices = pricesOf(invoice);
        Map<String, Long> before = new TreeMap<>(month.billed);
        month.wattHours += invoice.wattHours();
        invoice.lines().forEach((item, amount) -> month.billed.merge(item, amount, Long::sum));
        arrearsPaid += invoice.lines().getOrDefault(Line.MINIMUM_ARREARS, 0L);
        if (!sale) return;
        check(invoice.month());
        if (before.getOrDefault("dignidad_energy", 0L) != 0 && month.billed.getOrDefault("dignidad_energy", 0L) == 0) {
            context.work.count(WorkDone.SALES_ACROSS_A_SUBSIDY_EDGE);
        }
    }

    void statementPosted(YearMonth month) {
        posted.add(month);
    }

    private Prices pricesOf(BookedInvoice first) {
        return tariff.on(Collections.max(List.of(
                LocalDate.ofInstant(first.at(), tariff.zone()), first.month().atDay(1))));
    }

    /** A month with no energy left in it has no bill: what it owes of a minimum is collected as arrears. */
    void check(YearMonth name) {
        Month month = Objects.requireNonNull(months.get(name));
        for (Line line : month.prices.bill(new Energy(month.wattHours)).lines()) {
            long due = month.wattHours == 0 ? 0 : line.amount().minor();
            long billed = month.billed.getOrDefault(line.item(), 0L);
            Invariant.PREPAID_EQUALS_POSTPAID.require(
                    billed == due,
                    "in %s meter %s was billed %d for %s, and a postpaid bill for %d Wh has %d",
                    name,
                    meter,
                    billed,
                    line.item(),
                    month.wattHours,
                    due);
        }
    }

    private void checkOpening(BookedInvoice sale) {
        YearMonth present = YearMonth.from(sale.at().atZone(tariff.zone()));
        if (!months.isEmpty() && present.isAfter(months.lastKey())) context.work.count(WorkDone.MONTH_ENDS);
        YearMonth due = present;
        for (Map.Entry<YearMonth, Month> later : months.tailMap(present).entrySet()) {
            if (later.getValue().wattHours > 0) due = later.getKey();
        }
        if (posted.contains(due)) due = due.plusMonths(1);
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                sale.month().equals(due),
                "a sale to meter %s at %s was billed in %s, and belongs in %s",
                meter,
                sale.at(),
                sale.month(),
                due);
        long arrears = Math.max(0, minimumOfIdleMonths(present) - arrearsPaid);
        long charged = sale.lines().getOrDefault(Line.MINIMUM_ARREARS, 0L);
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                charged == arrears,
                "sale %s charged %d for the idle months of meter %s, whose postpaid bills leave %d",
                sale.change(),
                charged,
                meter,
                arrears);
        if (arrears > 0) context.work.count(WorkDone.SALES_WITH_MINIMUM_ARREARS);
    }

    private long minimumOfIdleMonths(YearMonth current) {
        if (!tariff.prepaid().orElseThrow().accumulatesMinimum()) return 0;
        return Stream.iterate(opened, current::isAfter, month -> month.plusMonths(1))
                .filter(month -> months.get(month) == null || months.get(month).wattHours == 0)
                .mapToLong(month ->
                        tariff.on(month.atDay(1)).bill(Energy.ZERO).total().minor())
                .sum();
    }
}
