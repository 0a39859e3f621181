package org.prepago.server.invoices;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** Writes and reads invoices. An invoice has the id of the change that issued it. */
public final class Invoices {
    private Invoices() {}

    public static void openSeries(Transaction tx, String terminal) {
        long count = tx.number("SELECT COUNT(*) AS n FROM invoice_counters");
        tx.update(
                "INSERT INTO invoice_counters (terminal_id, series, last_number) VALUES (?, ?, 0)",
                terminal,
                String.format(Locale.ROOT, "%03d", count + 1));
    }

    /**
     * The number comes from a counter row in this same transaction, so a sale that fails leaves no gap.
     *
     * @param monthly the items of the postpaid bill
     * @param other the lines that stand apart from it
     */
    public static Invoice issue(
            Change change, String terminal, Currency currency, List<Line> monthly, List<Line> other) {
        List<Line> lines = printed(monthly, other);
        Money total = lines.stream().map(Line::amount).reduce(Money.zero(currency), Money::plus);
        Invoice invoice = change.tx()
                .one(
                        "UPDATE invoice_counters SET last_number = last_number + 1 WHERE terminal_id = ?"
                                + " RETURNING series, last_number",
                        row -> new Invoice(row.text("series"), row.number("last_number"), total, lines),
                        terminal);
        change.add(
                AuditedTable.INVOICES, invoice.series(), invoice.number(), currency.getCurrencyCode(), total.minor());
        for (Line line : lines) {
            change.add(
                    AuditedTable.INVOICE_LINES,
                    line.item(),
                    line.category().name().toLowerCase(Locale.ROOT),
                    line.amount().minor(),
                    monthly.contains(line) ? 1 : 0);
        }
        return invoice;
    }

    /** The lines that an invoice for these would have. */
    public static List<Line> printed(List<Line> monthly, List<Line> other) {
        return Stream.concat(monthly.stream(), other.stream())
                .filter(line -> !line.amount().isZero())
                .toList();
    }

    public static Invoice get(Transaction tx, String id) {
        Invoice head = tx.one(
                "SELECT series, number, currency, total FROM invoices WHERE change_id = ?",
                row -> new Invoice(
                        row.text("series"),
                        row.number("number"),
                        new Money(row.number("total"), Currency.getInstance(row.text("currency"))),
                        List.of()),
                id);
        List<Line> lines = tx.list(
                "SELECT item, category, amount FROM invoice_lines WHERE change_id = ? ORDER BY line",
                row -> new Line(
                        row.text("item"),
                        new Money(row.number("amount"), head.total().currency()),
                        Category.valueOf(row.text("category").toUpperCase(Locale.ROOT))),
                id);
        return new Invoice(head.series(), head.number(), head.total(), lines);
    }
}
