package org.prepago.server.sales;

import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Edge;
import org.prepago.pricing.recharge.Offer;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.invoices.Invoice;
import org.prepago.server.invoices.Invoices;
import org.prepago.server.meters.Meter;
import org.prepago.server.store.Page;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.vendors.Terminal;

/** The sales table. */
public final class Purchases {
    private final TokenStore tokens;

    /** A row of the table, which knows its amounts but not yet their currency. */
    record Stored(String id, String request, long serial, Optional<String> steps, Function<Invoice, Quote> figures) {}

    public Purchases(TokenStore tokens) {
        this.tokens = tokens;
    }

    static void add(Change change, Terminal terminal, String key, PurchaseRequest request, Proposal sale) {
        Offer.Quote offer = sale.offer();
        change.add(
                AuditedTable.SALES,
                terminal.id(),
                key,
                request.fingerprint(),
                sale.meter().account().id(),
                sale.month().lastSale(),
                sale.meter().number(),
                sale.at().toEpochSecond(),
                sale.at().getOffset().getTotalSeconds(),
                sale.month().month().toString(),
                sale.month().tariffDigest(),
                sale.month().versionFrom().toString(),
                offer.energy().wattHours(),
                offer.monthEnergy().wattHours(),
                offer.fixed().minor(),
                offer.change().minor(),
                sale.creditSpent(),
                offer.edge().map(Edge::message).orElse(null),
                offer.edge().map(edge -> edge.nextStep().minor()).orElse(null),
                sale.plan().warning().orElse(null),
                sale.plan().keyChangeSteps().orElse(null));
    }

    static Optional<Stored> byId(Transaction tx, String id) {
        return tx.first("SELECT * FROM sales WHERE change_id = ?", Purchases::read, id);
    }

    static Optional<Stored> byKey(Transaction tx, Terminal terminal, String key) {
        return tx.first(
                "SELECT * FROM sales WHERE terminal_id = ? AND idempotency_key = ?",
                Purchases::read,
                terminal.id(),
                key);
    }

    static Page<Stored> history(Transaction tx, Meter meter, long before, int limit) {
        List<Stored> found = tx.list(
                "SELECT * FROM sales WHERE account_id = ? AND serial < ? AND meter = ? ORDER BY serial DESC LIMIT ?",
                Purchases::read,
                meter.account().id(),
                before,
                meter.number(),
                limit + 1);
        return Page.of(found, limit, Stored::serial);
    }

    Purchase complete(Transaction tx, Stored sale) {
        Invoice invoice = Invoices.get(tx, sale.id());
        return new Purchase(
                sale.id(),
                invoice.label(),
                sale.figures().apply(invoice),
                toType(tx, sale.steps(), tokens.ofChange(tx, sale.id())));
    }

    /** A pending key change comes before the sale's own tokens, which only the new key reads. */
    List<StoredToken> toType(Transaction tx, Optional<String> keyChange, List<StoredToken> own) {
        return Stream.concat(
                        keyChange.stream().flatMap(change -> tokens.typingSteps(tx, change).stream()), own.stream())
                .toList();
    }

    private static Stored read(Row row) {
        OffsetDateTime at = row.instant("at").atOffset(ZoneOffset.ofTotalSeconds(row.integer("utc_offset")));
        String meter = row.text("meter");
        YearMonth month = YearMonth.parse(row.text("month"));
        Energy energy = new Energy(row.number("energy_wh"));
        Energy monthEnergy = new Energy(row.number("month_energy_wh"));
        long fixed = row.number("fixed");
        long change = row.number("change_due");
        long nextStep = row.number("edge_next_step");
        Optional<String> edge = row.optionalText("edge_message");
        Optional<String> warning = row.optionalText("warning");
        return new Stored(
                row.text("change_id"),
                row.text("request"),
                row.number("serial"),
                row.optionalText("typing_steps"),
                invoice -> {
                    Currency currency = invoice.total().currency();
                    return new Quote(
                            at,
                            meter,
                            month,
                            energy,
                            monthEnergy,
                            new Money(fixed, currency),
                            invoice.total(),
                            new Money(change, currency),
                            invoice.lines(),
                            edge.map(message -> new Edge(message, new Money(nextStep, currency))),
                            warning);
                });
    }
}
