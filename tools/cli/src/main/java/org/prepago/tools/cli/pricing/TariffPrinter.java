package org.prepago.tools.cli.pricing;

import static org.prepago.tools.cli.pricing.BillPrinter.describe;
import static org.prepago.tools.cli.pricing.BillPrinter.sourced;
import static org.prepago.tools.cli.pricing.BillPrinter.word;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.prepago.pricing.tariff.Input;
import org.prepago.pricing.tariff.ItemRule;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Provenance;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCalendar;
import org.prepago.tools.client.io.Json;

/** Shows a whole tariff. Whatever is not simply printed in its source is marked. */
record TariffPrinter(Tariff tariff) {
    static Json summary(Tariff tariff) {
        Json json = new Json()
                .with("id", tariff.id())
                .with("name", tariff.name())
                .with("currency", tariff.currency())
                .with("zone", tariff.hasZone() ? tariff.zone() : "local")
                .with("from", tariff.versions().get(0).from());
        tariff.lastDay().ifPresent(day -> json.with("until", day));
        return json.with("prepaid", tariff.prepaid().isPresent()).with("illustrative", tariff.illustrative());
    }

    Json json() {
        return sourced(summary(tariff), tariff.provenance())
                .with("notes", tariff.notes())
                .with("warnings", tariff.warnings())
                .with("terms", terms())
                .with("calendar", calendar())
                .with(
                        "inputs",
                        tariff.inputs().stream().map(TariffPrinter::input).toList())
                .with(
                        "versions",
                        tariff.versions().stream().map(TariffPrinter::version).toList());
    }

    void print(PrintWriter out) {
        out.println(tariff.id() + ": " + tariff.name());
        out.println("Source: " + describe(tariff.provenance()));
        out.println("Currency " + tariff.currency() + ", " + (tariff.hasZone() ? "zone " + tariff.zone() : "no zone"));
        section("Notes", tariff.notes(), out);
        section("Warnings", tariff.warnings(), out);
        section("Terms", terms(), out);
        section("Calendar", calendar(), out);
        Columns inputs = new Columns("llll").add("").add("Inputs");
        for (Input input : tariff.inputs()) {
            inputs.add(
                    "  " + input.name(),
                    input.choices().isEmpty() ? input.unit() : String.join("|", input.choices()),
                    input.defaultValue().map(value -> "default " + value).orElse(input.required() ? "" : "optional"),
                    input.about());
            remark(input.provenance()).forEach(line -> inputs.add("      " + line));
        }
        inputs.print(out);
        for (Prices prices : tariff.versions()) {
            section(
                    "Prices from " + prices.from()
                            + prices.until().map(day -> " to " + day).orElse(""),
                    lines(prices),
                    out);
        }
    }

    private List<String> lines(Prices prices) {
        List<String> lines = new ArrayList<>(remark(prices.provenance()));
        prices.lateInterest()
                .ifPresent(rule -> lines.add("a debt bears " + BillPrinter.figure(rule.percentAMonth())
                        + "% a month after " + rule.afterDays() + " days"));
        if (!prices.transactionFee().isZero()) {
            lines.add("each sale pays a fee of " + prices.transactionFee());
        }
        if (!prices.minimumRecharge().isZero()) {
            lines.add("a sale after the month's first is at least " + prices.minimumRecharge());
        }
        for (ItemRule item : prices.items()) {
            lines.add(item.name() + " (" + word(item.category()).replace('_', ' ') + ")");
            item.wording().forEach(line -> lines.add("    " + line));
            remark(item.provenance()).forEach(line -> lines.add("    " + line));
        }
        return lines;
    }

    private List<String> terms() {
        List<String> lines = new ArrayList<>();
        tariff.eligibility().ifPresent(rule -> lines.add("for " + rule.describe()));
        tariff.prepaid().ifPresent(policy -> lines.add(prepaid(policy)));
        tariff.reclassification().ifPresent(rule -> {
            lines.add("a customer " + rule.describe());
            lines.addAll(remark(rule.provenance()));
        });
        tariff.commitment().ifPresent(rule -> {
            lines.add(rule.input() + " is " + rule.describe()
                    + (rule.waivedBy().isEmpty() ? "" : ", unless waived by " + rule.waivedBy()));
            lines.addAll(remark(rule.provenance()));
        });
        return lines;
    }

    private static String prepaid(PrepaidPolicy policy) {
        return "sold prepaid; a month with no sale " + (policy.accumulatesMinimum() ? "owes its minimum" : "is free")
                + (policy.creditsSurplus() ? "; a month's surplus becomes credit" : "")
                + (policy.separatesDebts() ? "; debts are invoiced apart" : "")
                + policy.debtShare()
                        .map(share ->
                                "; " + BillPrinter.figure(share.movePointRight(2)) + "% of each tender repays debt")
                        .orElse("")
                + (policy.cutsOnlyWhenEmpty() ? "; the supply is cut only when the energy runs out" : "")
                + (policy.regulatesContracts() ? "; customers join and leave by contract" : "")
                + policy.imposedStayMonths()
                        .map(months -> "; a customer on whom it is imposed stays " + months + " months")
                        .orElse("")
                + (policy.recoversUnbilledEnergy() ? "; unbilled energy is recovered" : "");
    }

    private List<String> calendar() {
        TariffCalendar calendar = tariff.calendar();
        List<String> lines = new ArrayList<>(calendar.describe());
        if (!calendar.holidays().isEmpty()) {
            lines.add("holidays: "
                    + String.join(
                            ", ",
                            calendar.holidays().stream()
                                    .map(LocalDate::toString)
                                    .toList()));
        }
        calendar.demandWindow().ifPresent(window -> lines.add("demand is a " + window.toMinutes() + "-minute mean"));
        lines.addAll(remark(calendar.provenance()));
        return lines;
    }

    /** A part's provenance, unless it only repeats the tariff's. */
    private List<String> remark(Provenance provenance) {
        if (provenance.equals(tariff.provenance())) {
            return List.of();
        }
        boolean sameSource = provenance.source().equals(tariff.provenance().source());
        return List.of(sameSource ? (BillPrinter.mark(provenance) + provenance.note()).strip() : describe(provenance));
    }

    private static void section(String title, List<String> lines, PrintWriter out) {
        if (!lines.isEmpty()) {
            out.println();
            out.println(title);
            lines.forEach(line -> out.println("  " + line));
        }
    }

    private static Json input(Input input) {
        Json json = new Json()
                .with("name", input.name())
                .with("unit", input.unit())
                .with("required", input.required())
                .with("choices", input.choices())
                .with("about", input.about());
        input.defaultValue().ifPresent(value -> json.with("default", value));
        return sourced(json, input.provenance());
    }

    private static Json version(Prices prices) {
        Json json = new Json().with("from", prices.from());
        prices.until().ifPresent(day -> json.with("until", day));
        return sourced(json, prices.provenance())
                .with("transaction_fee", prices.transactionFee().toPlainString())
                .with("minimum_recharge", prices.minimumRecharge().toPlainString())
                .with("items", prices.items().stream().map(TariffPrinter::item).toList());
    }

    private static Json item(ItemRule item) {
        Json json = new Json().with("name", item.name()).with("category", word(item.category()));
        return sourced(json.with("wording", item.wording()), item.provenance());
    }
}
