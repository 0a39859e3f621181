package org.prepago.server.sales;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.prepago.protocol.link.Topics;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.books.InvoiceSeries;
import org.prepago.server.books.MonthClosing;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendor;
import org.prepago.server.store.Advance;
import org.prepago.server.store.Batch;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Outbox;

/**
 * Makes many sales in one transaction, step by step, with the locks in the order that a single sale takes them. It makes
 * only plain sales, and leaves out any that is refused, is a repeat, has a statement to post, has its account in use, or
 * shares an account or a key with another here.
 */
final class SaleBatch {
    private final Batch batch;
    private final Sales sales;
    private final List<Entry> all = new ArrayList<>();
    private final List<Entry> remaining = new ArrayList<>();

    private static final class Entry {
        final SaleOrder order;
        final Batch.Member tx;
        Optional<Meter> meter = Optional.empty();
        Optional<ReadySale> ready = Optional.empty();
        Optional<Purchase> made = Optional.empty();

        Entry(SaleOrder order, Batch.Member tx) {
            this.order = order;
            this.tx = tx;
        }

        Terminal terminal() {
            return order.caller().terminal();
        }
    }

    SaleBatch(Transaction tx, Sales sales) {
        this.batch = tx.batch();
        this.sales = sales;
    }

    /** For a read on SQLite. One that is refused, or is a repeat, has no advance. */
    static List<Optional<Advance<ReadySale>>> priceInAdvance(Transaction read, Sales sales, List<SaleOrder> orders) {
        Batch batch = read.batch();
        List<Optional<Advance<ReadySale>>> advances = new ArrayList<>();
        for (SaleOrder order : orders) {
            Batch.Member tx = batch.join();
            tx.concerns(List.of(order.request().meter()));
            try {
                // In a large database the key's page is seldom in memory, and the writer must not wait for the disk.
                if (Sales.isUsed(read, order.caller().terminal(), order.key())) {
                    advances.add(Optional.empty());
                    continue;
                }
                advances.add(Optional.of(tx.inAdvance(() -> {
                    Meter meter = Meters.lock(tx, order.request().meter());
                    tx.concerns(subjectsOf(meter.account()));
                    return sales.prepare(tx, meter, order);
                })));
            } catch (Refusal refused) {
                advances.add(Optional.empty());
            }
        }
        return advances;
    }

    private static List<String> subjectsOf(Account account) {
        List<String> subjects = new ArrayList<>(List.of(account.id(), account.customer(), account.servicePoint()));
        subjects.addAll(CustomerBalances.ledgerAccounts(account.id()));
        return subjects;
    }

    void add(SaleOrder order, Optional<Advance<ReadySale>> advance) {
        Entry entry = new Entry(order, batch.join());
        entry.ready = advance.flatMap(Advance::claim);
        all.add(entry);
        remaining.add(entry);
    }

    /** Gives what became of each order: empty if nothing did. */
    List<Optional<Purchase>> sell() {
        lockAccounts();
        batch.begin(Batch.Stage.READING);
        keep(this::hasNewKey);
        keep(entry -> {
            entry.ready =
                    entry.ready.or(() -> Optional.of(sales.prepare(entry.tx, entry.meter.orElseThrow(), entry.order)));
            return entry.ready.orElseThrow().priced().statements().isEmpty();
        });
        book();
        batch.finish();
        return all.stream().map(entry -> entry.made).toList();
    }

    private void lockAccounts() {
        batch.begin(Batch.Stage.TAKING_FREE_ROWS);
        Set<List<String>> keys = new HashSet<>();
        keep(entry -> {
            IdempotencyKey key = new IdempotencyKey(entry.order.key());
            Terminal terminal = entry.terminal();
            String meter = entry.order.request().meter();
            entry.tx.concerns(List.of(
                    meter,
                    terminal.id(),
                    terminal.vendor(),
                    entry.order.caller().id(),
                    key.sent(),
                    key.otherSpelling(),
                    key.stored()));
            return Topics.isMeterName(meter) && keys.add(List.of(terminal.id(), key.stored()));
        });
        Set<String> accounts = new HashSet<>();
        keep(entry -> {
            String number = entry.order.request().meter();
            Meters.lockAlone(entry.tx, number);
            Meter meter = entry.ready.map(sale -> sale.priced().meter()).orElseGet(() -> Meters.get(entry.tx, number));
            entry.meter = Optional.of(meter);
            entry.tx.concerns(subjectsOf(meter.account()));
            return accounts.add(meter.account().id());
        });
        keep(entry -> {
            Meter meter = entry.meter.orElseThrow();
            Accounts.lock(entry.tx, meter.account());
            Outbox.lock(entry.tx, meter.number());
            return true;
        });
    }

    private boolean hasNewKey(Entry entry) {
        entry.terminal().lock(entry.tx);
        String key = entry.order.key();
        return !Sales.isUsed(entry.tx, entry.terminal(), key)
                && !KeyedRequest.isTaken(entry.tx, entry.order.caller().id(), new IdempotencyKey(key));
    }

    private void book() {
        Map<String, Vendor> vendors = new HashMap<>();
        Map<Terminal, InvoiceSeries> series = new HashMap<>();
        Map<Terminal, Optional<Shifts.Open>> shifts = new HashMap<>();
        for (Entry entry : remaining) {
            if (!entry.terminal().isBuiltIn())
                vendors.computeIfAbsent(entry.terminal().vendor(), id -> Vendor.lock(entry.tx, id));
        }
        for (Entry entry : remaining) {
            series.computeIfAbsent(entry.terminal(), terminal -> InvoiceSeries.lock(entry.tx, terminal.id()));
            shifts.computeIfAbsent(entry.terminal(), terminal -> Shifts.current(entry.tx, terminal));
        }
        Map<Entry, Seller> sellers = new HashMap<>();
        keep(entry -> {
            Terminal terminal = entry.terminal();
            Optional<Vendor> vendor = Optional.ofNullable(vendors.get(terminal.vendor()));
            Seller seller = new Seller(terminal, vendor, shifts.getOrDefault(terminal, Optional.empty()));
            ReadySale sale = entry.ready.orElseThrow();
            seller.checkMaySell(entry.tx, sale.request(), sale.priced().paid());
            // The next sale is held to what this one leaves of the float.
            vendor.ifPresent(before ->
                    vendors.put(before.id(), before.afterSelling(sale.priced().paid())));
            sellers.put(entry, seller);
            return true;
        });
        batch.begin(Batch.Stage.WRITING);
        for (Entry entry : remaining) {
            // Each booking asks for this, but by then the batch would have to read its parties again.
            MonthClosing.holdBack(entry.tx);
            entry.made = Optional.of(sales.book(
                    entry.tx,
                    entry.order,
                    Objects.requireNonNull(sellers.get(entry)),
                    Objects.requireNonNull(series.get(entry.terminal())),
                    entry.ready.orElseThrow()));
        }
    }

    /** Takes each entry through a step, and leaves out those that fail it. */
    private void keep(Predicate<Entry> step) {
        for (Iterator<Entry> entries = remaining.iterator(); entries.hasNext(); ) {
            Entry entry = entries.next();
            if (!passes(entry, step)) {
                entry.tx.leave();
                entries.remove();
            }
        }
    }

    private static boolean passes(Entry entry, Predicate<Entry> step) {
        try {
            return step.test(entry);
        } catch (Refusal | Batch.Held refused) {
            return false;
        }
    }
}
