package org.prepago.server.sales.receipts;

import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.recharge.MonthEnd;
import org.prepago.server.accounts.Language;
import org.prepago.server.sales.MonthEnds;
import org.prepago.server.sales.Statement;

/** A month's consumption, billed as it would be postpaid, beside what was prepaid. */
public final class StatementPrintout {
    private StatementPrintout() {}

    public static byte[] render(MonthEnds.Document document, Format format, Optional<Language> chosen) {
        Statement statement = document.statement();
        MonthEnd figures = statement.figures();
        Language language = chosen.orElse(document.parties().customer().language());
        Printout out = new Printout(language);
        out.issuer(document.parties()).heading(out.say("statement.title"));
        if (!statement.posted()) out.centred(out.say("statement.provisional"));
        out.rule();
        document.number().ifPresent(id -> out.row(out.say("number"), id));
        out.date(document.at())
                .row(out.say("month"), statement.month().toString())
                .row(out.say("meter"), document.meter())
                .customer(document.parties())
                .row(out.say("tariff"), statement.tariff().tariff().id())
                .rule()
                .row(out.say("statement.bought"), out.kwh(statement.bought()))
                .row(out.say("statement.used"), out.kwh(figures.used()));
        if (!statement.measured()) out.row(out.say("statement.unmeasured"), "");
        out.rule().centred(out.say("statement.as-postpaid"));
        ExplainedLine.ofSale(
                        figures.postpaid().lines().stream()
                                .filter(line -> !line.amount().isZero())
                                .toList(),
                        statement.tariff().tariff(),
                        statement.prices(),
                        Energy.ZERO,
                        figures.used())
                .forEach(out::item);
        out.total(
                        out.say("statement.postpaid", statement.paid().currency()),
                        out.money(figures.postpaid().total()))
                .rule()
                .row(
                        out.say(statement.bought().equals(Energy.ZERO) ? "statement.minimum" : "statement.paid"),
                        out.money(statement.paid()))
                .row(out.say("statement.difference"), out.money(figures.difference()))
                .row(out.say("statement.unused"), out.money(figures.unusedValue()))
                .total(out.say("statement.credit"), out.money(figures.credit()))
                .rule()
                .row(out.say("fixed-note"), "")
                .row(out.say("statement.note"), "");
        if (statement.tariff().tariff().illustrative()) out.centred(out.say("illustrative"));
        return out.render(format);
    }
}
