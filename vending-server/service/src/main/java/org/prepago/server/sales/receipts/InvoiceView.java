package org.prepago.server.sales.receipts;

import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Addressee;
import org.prepago.server.accounts.Language;
import org.prepago.server.books.Invoice;
import org.prepago.server.books.Utility;

/** An invoice as JSON has it, in the API and in a customer's export. */
public record InvoiceView(
        String id,
        String number,
        Invoice.Kind kind,
        OffsetDateTime at,
        YearMonth month,
        String account,
        Optional<Utility> issuer,
        Addressee customer,
        Optional<String> meter,
        Optional<String> tariff,
        Optional<String> vendor,
        Optional<String> terminal,
        Optional<String> cashier,
        List<String> corrects,
        Energy kwh,
        Money total,
        Currency currency,
        List<InvoiceItem> items) {
    /** One line. */
    public record InvoiceItem(
            String name,
            String title,
            String category,
            Money amount,
            boolean fixed,
            List<ExplainedLine.PricePart> parts,
            Optional<Energy> takenBackOnKwh) {
        static InvoiceItem of(ExplainedLine each) {
            Line line = each.line();
            return new InvoiceItem(
                    line.item(),
                    ItemNames.of(line.item(), each.title(), Language.EN),
                    line.category().name().toLowerCase(Locale.ROOT),
                    line.amount(),
                    each.fixed(),
                    each.parts(),
                    each.takenBackOn());
        }
    }

    public static InvoiceView of(InvoiceDocument invoice) {
        Invoice content = invoice.content();
        Optional<InvoiceDocument.Sale> sale = invoice.sale();
        return new InvoiceView(
                invoice.id(),
                invoice.number(),
                content.kind(),
                invoice.at(),
                content.month(),
                content.account(),
                invoice.parties().issuer(),
                invoice.parties().customer(),
                sale.map(InvoiceDocument.Sale::meter),
                sale.map(sold -> sold.tariff().id()),
                sale.flatMap(InvoiceDocument.Sale::vendor),
                sale.map(InvoiceDocument.Sale::terminal),
                sale.flatMap(InvoiceDocument.Sale::cashier),
                invoice.corrects(),
                content.energy(),
                content.total(),
                content.currency(),
                invoice.lines().stream().map(InvoiceItem::of).toList());
    }
}
