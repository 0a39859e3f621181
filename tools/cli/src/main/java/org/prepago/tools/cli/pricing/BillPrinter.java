package org.prepago.tools.cli.pricing;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Provenance;
import org.prepago.pricing.tariff.Working;
import org.prepago.pricing.text.Numbers;
import org.prepago.tools.client.io.Json;

/** Shows a bill, as text or as JSON, with or without its working. */
record BillPrinter(boolean explain) {
    private static final int MOST_DECIMALS = 9;

    void print(Bill bill, PrintWriter out) {
        Columns table = new Columns("lr");
        for (Working working : bill.explain()) {
            Line line = working.line();
            if (explain || !line.amount().isZero()) {
                table.add(line.item(), line.amount().toPlainString());
            }
            if (explain) {
                explain(working, table);
            }
        }
        table.add("total, " + bill.total().currency(), bill.total().toPlainString())
                .print(out);
        bill.flags().forEach(flag -> out.println("Flag " + flag.name() + ": " + flag.message()));
    }

    Json addTo(Json json, Bill bill) {
        return json.with("total", bill.total().toPlainString())
                .with("currency", bill.total().currency())
                .with("items", bill.explain().stream().map(this::item).toList())
                .with(
                        "flags",
                        bill.flags().stream()
                                .map(flag ->
                                        new Json().with("name", flag.name()).with("message", flag.message()))
                                .toList());
    }

    /** Such as "[derived] CNEE resolution, paragraph 32. A note." */
    static String describe(Provenance provenance) {
        return mark(provenance) + provenance.source() + (provenance.note().isEmpty() ? "" : ". " + provenance.note());
    }

    static String mark(Provenance provenance) {
        return provenance.basis() == Provenance.Basis.PRINTED ? "" : "[" + word(provenance.basis()) + "] ";
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static String figure(BigDecimal number) {
        return Numbers.show(number.setScale(Math.min(number.scale(), MOST_DECIMALS), RoundingMode.HALF_UP));
    }

    private static void explain(Working working, Columns table) {
        if (!working.reasons().isEmpty()) {
            table.add("    since " + String.join("; ", working.reasons()));
        }
        for (Working.Term term : working.terms()) {
            table.add("    " + term.what() + ": " + (figure(term.quantity()) + " " + term.unit()).strip() + " x "
                    + term.rate().toPlainString() + " = " + figure(term.amount()));
        }
        table.add(
                "    " + (working.terms().isEmpty() ? "nothing is due" : "source: " + describe(working.provenance())));
    }

    private Json item(Working working) {
        Line line = working.line();
        Json json = new Json()
                .with("name", line.item())
                .with("amount", line.amount().toPlainString());
        if (!explain) {
            return json;
        }
        json.with("category", word(line.category()))
                .with("terms", working.terms().stream().map(BillPrinter::term).toList())
                .with("reasons", working.reasons());
        return sourced(json, working.provenance());
    }

    static Json sourced(Json json, Provenance provenance) {
        return json.with("source", provenance.source())
                .with("basis", word(provenance.basis()))
                .with("note", provenance.note());
    }

    private static Json term(Working.Term term) {
        return new Json()
                .with("what", term.what())
                .with("quantity", figure(term.quantity()))
                .with("unit", term.unit())
                .with("rate", term.rate().toPlainString())
                .with("amount", figure(term.amount()));
    }
}
