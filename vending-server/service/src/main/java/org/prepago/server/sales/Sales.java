package org.prepago.server.sales;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.server.access.Caller;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffTexts;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.JoiningDatabase;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.books.Booking;
import org.prepago.server.books.InvoiceSeries;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.Journal;
import org.prepago.server.books.Terminal;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.CreditPlan;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Topic;

/** The one operation by which credit is sold, whichever way the request came. */
public final class Sales {
    // For one spelling. SQLite would build a temporary table for a list of both.
    private static final String KEY_IS_USED = "SELECT line FROM sales WHERE terminal_id = ? AND idempotency_key = ?"
            + " UNION ALL SELECT line FROM blocked_keys WHERE terminal_id = ? AND idempotency_key = ?";

    private final JoiningDatabase database;
    private final AuditLog audit;
    private final Pricer pricer;
    private final MeterTables tables;
    private final TokenMaker maker;
    private final Purchases purchases;
    private final Notifier notifier;
    private final SandboxFaults sandboxFaults;
    private final SaleQueue queue;

    public Sales(
            JoiningDatabase database,
            AuditLog audit,
            Pricer pricer,
            MeterTables tables,
            TokenMaker maker,
            Purchases purchases,
            Notifier notifier,
            SandboxFaults sandboxFaults) {
        this.database = database;
        this.audit = audit;
        this.pricer = pricer;
        this.tables = tables;
        this.maker = maker;
        this.purchases = purchases;
        this.notifier = notifier;
        this.sandboxFaults = sandboxFaults;
        this.queue = new SaleQueue(database, this);
    }

    public CompletableFuture<LookUp> lookUp(Caller caller, String meter) {
        return database.read(tx -> {
            Seller.checkMayLookUp(tx, caller);
            Meter found = Meters.get(tx, meter);
            return LookUp.of(
                    tx,
                    found,
                    pricer.tariffId(tx, found.account()),
                    Seller.read(tx, caller.terminalOrBuiltIn()),
                    () -> {
                        tables.check(tx, found.number());
                        return situation(tx, found);
                    });
        });
    }

    public CompletableFuture<Quote> quote(Caller caller, PurchaseRequest request) {
        return database.read(tx -> quote(tx, caller, request).quote());
    }

    public Trial trial(Transaction tx, Caller caller, PurchaseRequest request) {
        return Trial.of(quote(tx, caller, request));
    }

    private PricedSale quote(Transaction tx, Caller caller, PurchaseRequest asked) {
        Seller.checkMayLookUp(tx, caller);
        PurchaseRequest request = asked.at(tx, caller.terminalOrBuiltIn());
        PricedSale sale = propose(tx, Meters.get(tx, request.meter()), request);
        Seller.read(tx, caller.terminalOrBuiltIn()).checkMaySell(tx, request, sale.paid());
        return sale;
    }

    /** Sells once for each of a terminal's keys. The future completes only when the sale is on disk. */
    public CompletableFuture<Purchase> sell(Caller caller, String key, PurchaseRequest request) {
        SaleOrder order = new SaleOrder(caller, key, request);
        return sandboxFaults.apply(
                request.meter(),
                () -> database.isJoined() ? database.write(tx -> sellAlone(tx, order)) : queue.sell(order));
    }

    /** How many sales are waiting for a batch to take them. */
    public long waiting() {
        return queue.waiting();
    }

    /** The whole of a sale. A {@link SaleBatch} takes the same steps for many, and leaves to this any that is not plain. */
    Purchase sellAlone(Transaction tx, SaleOrder order) {
        Caller caller = order.caller();
        String key = order.key();
        Terminal terminal = caller.terminal();
        PurchaseRequest request = order.request().at(tx, terminal);
        Optional<Meter> meter = Meters.findAndLock(tx, request.meter());
        terminal.lock(tx);

        // Before any other rule, so that a retry gets its sale whatever has changed since.
        if (isUsed(tx, terminal, key)) return repeat(tx, terminal, key, request);
        if (KeyedRequest.isTaken(tx, caller.id(), new IdempotencyKey(key))) throw Refusal.keyReused(key);
        ReadySale ready;
        try {
            ready = prepare(tx, meter.orElseThrow(() -> Meters.unknown(request.meter())), request);
        } catch (Refusal aboutTheMeter) {
            // Only here, since a sale that goes on reads its vendor anyway.
            Seller.checkMayLookUp(tx, caller);
            throw aboutTheMeter;
        }
        PricedSale sale = ready.priced();
        Seller seller = Seller.lock(tx, terminal);
        seller.checkMaySell(tx, request, sale.paid());

        Instant now = sale.at().toInstant();
        for (Statement statement : sale.statements()) {
            audit.record(
                    tx,
                    "month-closed",
                    AuditLog.SERVER,
                    now,
                    change -> Statements.post(change, sale.meter().account(), statement));
        }
        return book(tx, order, seller, InvoiceSeries.lock(tx, terminal.id()), ready);
    }

    /** Does all of a sale that depends only on its meter and its account, and writes nothing. */
    ReadySale prepare(Transaction tx, Meter meter, SaleOrder order) {
        return prepare(tx, meter, order.request().at(tx, order.caller().terminal()));
    }

    private ReadySale prepare(Transaction tx, Meter meter, PurchaseRequest request) {
        PricedSale sale = propose(tx, meter, request);
        return new ReadySale(request, sale, maker.encipher(tx, sale.plan()));
    }

    Purchase book(Transaction tx, SaleOrder order, Seller seller, InvoiceSeries series, ReadySale sale) {
        return audit.record(
                tx,
                "sale",
                order.caller().id(),
                sale.priced().at().toInstant(),
                change -> book(change, seller, series, order.key(), sale));
    }

    /** Works out all that a sale would write. */
    private PricedSale propose(Transaction tx, Meter meter, PurchaseRequest request) {
        Pricer.Situation now = situation(tx, meter);
        Offer.Quote offer = now.price(request);
        BillingMonth after =
                now.month().afterSale(SaleRecord.nextSerial(tx, meter.account()), offer.energy(), offer.monthlyLines());
        if (!after.shortOfPostpaid(now.prices()).isEmpty()) {
            throw new IllegalStateException("account " + meter.account().id() + " would differ from its postpaid bill");
        }
        CreditPlan plan =
                CreditPlan.of(tx, meter.number(), offer.energy(), now.at().toInstant());
        tables.check(tx, plan.after().key());
        plan.checkReach(tx, request.later());
        Money leftover = request.forShop().isPresent()
                ? offer.change()
                : Money.zero(offer.change().currency());
        return new PricedSale(
                meter, now.stored(), after, offer, now.closing(), now.recovery().debt(), plan, now.at(), leftover);
    }

    /** Refuses a meter that can buy nothing now, whatever the price. */
    private Pricer.Situation situation(Transaction tx, Meter meter) {
        Meters.checkInService(tx, meter);

        Customers.block(tx, meter.account()).ifPresent(reason -> {
            throw new Refusal(Code.SELLING_BLOCKED, "selling to meter {0} is blocked: {1}", meter.number(), reason);
        });
        return pricer.situation(tx, meter);
    }

    /** Writes the sale, its month, its invoice, its ledger entries and its tokens, in that order. */
    private Purchase book(Change change, Seller seller, InvoiceSeries series, String key, ReadySale ready) {
        PurchaseRequest request = ready.request();
        PricedSale sale = ready.priced();
        Transaction tx = change.tx();
        boolean later = request.later();
        SaleRecord stored = SaleRecord.add(change, seller, key, request, sale);
        Account account = sale.meter().account();
        if (sale.offer().energy().equals(sale.offer().monthEnergy())) TariffTexts.keep(change, sale.tariff());
        Months.save(tx, account, sale.month());
        Booking.of(change).under(sale.tariff().tariff());
        Invoices.Issued invoice = Invoices.issueForSale(change, series, account, sale.invoice(), later);
        seller.charge(tx, sale.paid())
                .credit(Journal.customerCredit(account.id()), sale.leftover())
                .creditLines(account.id(), invoice.content().lines())
                .post(change);

        List<StoredToken> tokens = maker.issueCredit(change, ready.tokens(), StoredToken.CREDIT, later);
        Optional<String> keyChange = sale.plan().keyChangeSteps();
        // A sale that may yet be reversed doesn't count, since its receipt may never be printed.
        if (keyChange.isPresent() && !later)
            KeyChangeOnReceipt.given(tx, sale.meter().number(), keyChange.get());
        Purchase purchase = new Purchase(
                stored,
                invoice.label(),
                later ? SaleStatus.PENDING : SaleStatus.CONFIRMED,
                sale.quote(),
                purchases.toType(tx, keyChange, tokens),
                Optional.empty());
        if (later) {
            tx.send(
                    "INSERT INTO pending_sales (sale_id, due) VALUES (?, ?)",
                    change.id(),
                    change.at().plus(SaleStatus.PENDING_TIME).getEpochSecond());
        } else {
            notifier.add(tx, Topic.SALE, sale.meter(), change.at(), purchase::facts);
        }
        return purchase;
    }

    /** Refuses a key that the caller has used for a sale. */
    public CompletableFuture<String> checkKeyIsFree(Caller caller, String key) {
        return database.read(tx -> {
            if (caller.sellsAs().filter(terminal -> isUsed(tx, terminal, key)).isPresent())
                throw Refusal.keyReused(key);
            return key;
        });
    }

    /** Whether the key has a sale, or had a reversal that came before any. */
    static boolean isUsed(Transaction tx, Terminal terminal, String key) {
        String other = new IdempotencyKey(key).otherSpelling();
        return tx.first(
                        KEY_IS_USED + " UNION ALL " + KEY_IS_USED,
                        row -> true,
                        terminal.id(),
                        key,
                        terminal.id(),
                        key,
                        terminal.id(),
                        other,
                        terminal.id(),
                        other)
                .isPresent();
    }

    private Purchase repeat(Transaction tx, Terminal terminal, String key, PurchaseRequest request) {
        SaleRecord earlier = SaleRecord.madeBy(tx, terminal, key, request)
                .orElseThrow(() -> new Refusal(
                        Code.WRONG_STATUS,
                        "the purchase {0} was reversed before it arrived; nothing was sold",
                        Refusal.quote(key)));
        if (request.forShop().filter(shop -> !shop.retry()).isPresent()) {
            throw new Refusal(
                    Code.ALREADY_EXISTS,
                    "the purchase {0} was made already; a retry gives its tokens",
                    Refusal.quote(key));
        }
        return purchases.complete(tx, earlier);
    }
}
