package org.prepago.server.sales;

import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Months;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Change;
import org.prepago.server.invoices.Invoice;
import org.prepago.server.invoices.Invoices;
import org.prepago.server.ledger.Journal;
import org.prepago.server.meters.Meter;
import org.prepago.server.meters.Meters;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.statements.Statement;
import org.prepago.server.statements.Statements;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;
import org.prepago.server.tariffs.TariffTexts;
import org.prepago.server.telemetry.Report;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.vendors.Caller;
import org.prepago.server.vendors.Terminal;
import org.prepago.server.vendors.Vendors;

/** The one operation by which credit is sold, whichever way the request came. */
public final class Sales {
    private final Database database;
    private final AuditLog audit;
    private final Pricer pricer;
    private final TokenMaker maker;
    private final Purchases purchases;

    public Sales(Database database, AuditLog audit, Pricer pricer, TokenMaker maker, Purchases purchases) {
        this.database = database;
        this.audit = audit;
        this.pricer = pricer;
        this.maker = maker;
        this.purchases = purchases;
    }

    public CompletableFuture<Quote> quote(PurchaseRequest request) {
        return database.read(tx ->
                pricer.propose(tx, Meters.get(tx, request.meter()), request).quote());
    }

    /** Sells once for each of a terminal's keys. The future completes only when the sale is on disk. */
    public CompletableFuture<Purchase> sell(Caller caller, String key, PurchaseRequest request) {
        return database.write(tx -> {
            Optional<Meter> meter = Meters.find(tx, request.meter());
            meter.ifPresent(known -> Accounts.lock(tx, known.account()));
            Vendors.lock(tx, caller.terminal());

            // Before any other rule, so that a retry gets its sale whatever has changed since.
            Optional<Purchases.Stored> earlier = Purchases.byKey(tx, caller.terminal(), key);
            if (earlier.isPresent()) {
                if (!earlier.get().request().equals(request.fingerprint())) throw Refusal.keyReused(key);
                return purchases.complete(tx, earlier.get());
            }
            Proposal sale = pricer.propose(tx, meter.orElseThrow(() -> Meters.unknown(request.meter())), request);
            Instant now = sale.at().toInstant();
            for (Statement statement : sale.statements()) {
                audit.record(
                        tx,
                        "month-closed",
                        AuditLog.SERVER,
                        now,
                        change -> Statements.post(change, sale.meter().account(), statement));
            }
            return audit.record(tx, "sale", caller.id(), now, change -> {
                Purchases.add(change, caller.terminal(), key, request, sale);
                return book(change, caller.terminal(), sale);
            });
        });
    }

    private Purchase book(Change change, Terminal terminal, Proposal sale) {
        Transaction tx = change.tx();
        Account account = sale.meter().account();
        Offer.Quote offer = sale.offer();
        Currency currency = offer.charged().currency();

        if (offer.energy().equals(offer.monthEnergy())) TariffTexts.keep(change, sale.tariff());
        Months.save(tx, account, sale.month());
        Invoice invoice = Invoices.issue(change, terminal.id(), currency, offer.monthlyLines(), offer.otherLines());

        Journal journal = new Journal(currency).debit(Journal.vendor(terminal.vendor()), offer.charged());
        for (Line line : invoice.lines()) {
            journal.credit(
                    line.category() == Category.CREDIT
                            ? Journal.customerCredit(account.id())
                            : Journal.item(line.category(), line.item()),
                    line.amount());
        }
        journal.post(change);

        List<StoredToken> tokens = maker.issueCredit(change, sale.plan());
        Optional<String> keyChange = sale.plan().keyChangeSteps();
        // A meter that has never connected will never confirm, and typing the sections twice would lock its keypad.
        if (keyChange.isPresent()
                && Report.of(tx, sale.meter().number()).state().isEmpty()) {
            sale.plan().after().withStage(KeyState.Stage.HANDED_OVER).save(tx);
        }
        return new Purchase(change.id(), invoice.label(), sale.quote(), purchases.toType(tx, keyChange, tokens));
    }

    public CompletableFuture<Purchase> byId(String id) {
        return database.read(tx -> purchases.complete(tx, Purchases.byId(tx, id).orElseThrow(() -> unknown("id", id))));
    }

    public CompletableFuture<Purchase> byKey(Caller caller, String key) {
        return database.read(tx -> purchases.complete(
                tx, Purchases.byKey(tx, caller.terminal(), key).orElseThrow(() -> unknown("idempotency key", key))));
    }

    /** Newest first. */
    public CompletableFuture<Page<Purchase>> history(String meter, long before, int limit) {
        return database.read(tx ->
                Purchases.history(tx, Meters.get(tx, meter), before, limit).map(sale -> purchases.complete(tx, sale)));
    }

    private static Refusal unknown(String what, String value) {
        return new Refusal(Code.UNKNOWN_PURCHASE, "no purchase has the " + what + " " + Refusal.quote(value));
    }
}
