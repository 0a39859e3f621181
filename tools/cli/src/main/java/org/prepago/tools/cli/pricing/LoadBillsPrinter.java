package org.prepago.tools.cli.pricing;

import static org.prepago.tools.cli.pricing.BillPrinter.figure;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadBills;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;
import org.prepago.tools.client.io.Json;

/** Shows a load's monthly bills: a row for each month, or with their working, a whole bill for each. */
record LoadBillsPrinter(Load load, LoadBills bills, BillPrinter printer) {
    void print(PrintWriter out) {
        if (printer.explain()) {
            bills.months().forEach(month -> explain(month, out));
            out.println("total of all months: " + bills.total());
            return;
        }
        List<String> items = bills.months().stream()
                .flatMap(month -> month.bill().lines().stream())
                .map(Line::item)
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(List.of("month", "kWh", "peak kW"));
        header.addAll(items);
        header.add("total, " + bills.total().currency());
        Columns table = new Columns("l" + "r".repeat(header.size() - 1)).add(header.toArray(String[]::new));
        bills.months().forEach(month -> table.add(row(month.month().toString(), List.of(month), items)));
        table.add(row("all", bills.months(), items)).print(out);
        bills.months()
                .forEach(month -> month.bill()
                        .flags()
                        .forEach(flag ->
                                out.println("Flag " + flag.name() + " in " + month.month() + ": " + flag.message())));
    }

    Json addTo(Json json) {
        return json.with("currency", bills.total().currency())
                .with("total", bills.total().toPlainString())
                .with("read_as", load.summary())
                .with("readings", load.size())
                .with("kwh", metered(load.kwh()))
                .with("kwh_exported", metered(load.exportedKwh()))
                .with("months", bills.months().stream().map(this::month).toList());
    }

    private Json month(LoadBills.Month month) {
        Json measured = new Json();
        month.measured().forEach((name, value) -> measured.with(name, figure(value)));
        Json json = new Json()
                .with("month", month.month())
                .with("kwh", metered(month.kwh()))
                .with("kw", metered(month.kw()))
                .with("whole", month.whole())
                .with("inputs", measured);
        return printer.addTo(json, month.bill());
    }

    private void explain(LoadBills.Month month, PrintWriter out) {
        out.println(month.measured().entrySet().stream()
                .map(input -> input.getKey() + "=" + figure(input.getValue()))
                .collect(Collectors.joining(" ", month.month() + ": ", "")));
        printer.print(month.bill(), out);
        out.println();
    }

    private String[] row(String label, List<LoadBills.Month> months, List<String> items) {
        List<String> cells = new ArrayList<>(List.of(label));
        cells.add(metered(months.stream().map(LoadBills.Month::kwh).reduce(BigDecimal.ZERO, BigDecimal::add)));
        cells.add(metered(months.stream().map(LoadBills.Month::kw).reduce(BigDecimal.ZERO, BigDecimal::max)));
        items.forEach(item -> cells.add(sum(months, List.of(item))));
        cells.add(sum(months, items));
        return cells.toArray(String[]::new);
    }

    private String sum(List<LoadBills.Month> months, List<String> items) {
        return months.stream()
                .flatMap(month -> month.bill().lines().stream())
                .filter(line -> items.contains(line.item()))
                .map(Line::amount)
                .reduce(Money.zero(bills.total().currency()), Money::plus)
                .toPlainString();
    }

    private static String metered(BigDecimal quantity) {
        return quantity.setScale(3, RoundingMode.HALF_UP).toPlainString();
    }
}
