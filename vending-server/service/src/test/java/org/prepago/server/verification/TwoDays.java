package org.prepago.server.verification;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.books.Vendors;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Transaction;
import org.prepago.server.webhooks.Topic;

/** An installation that was verified after its first day, and has had a second. */
final class TwoDays implements AutoCloseable {
    final DrivenServer server;
    final Operations on;
    final Meter busy;
    final VerifiedCheckpoint firstDay;
    private final Map<String, String> names = new HashMap<>();

    TwoDays(Engine engine, Path folder) {
        server = new DrivenServer(engine, folder);
        on = server.operations;
        await(on.webhooks.add("test", "https://127.0.0.1/sms", List.of(Topic.SALE)));
        Vendors.Terms usual = new Vendors.Terms(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
        await(on.vendors.add("test", "shop", Currency.getInstance("USD"), usual));
        deposit("first");
        busy = customer("Busy");
        Meter idle = customer("Idle");
        Meter gone = customer("Gone");
        Meter mistaken = customer("Mistaken");
        names.putAll(Map.of(
                "BUSY", busy.number(),
                "IDLE", idle.number(),
                "UNUSED", idle.account().id(),
                "ACTIVE", busy.account().id(),
                "OLD", server.buy(idle, 10, false).id(),
                "EARLIER", server.buy(busy, 10, false).id()));
        Purchase wrong = server.buy(mistaken, 10, false);
        server.at(Duration.ofHours(1)).newMeter("ec/residential");
        on.sequencer.signCheckpoint();
        // Still unsealed when the day is verified, so it must count once, and on the second day.
        deposit("second");
        firstDay = keep(Optional.empty());

        server.at(Duration.ofDays(1));
        server.reverse(wrong);
        await(on.tenancies.moveOut("test", gone.number(), new Tenancies.MoveOut("Left", false, Optional.empty())));
        await(on.customerErasure.erase("test", gone.account().customer(), false));
        names.putAll(Map.of(
                "REVERSED", wrong.id(), "NEW", server.buy(busy, 20, false).id()));
        names.put("PENDING", server.buy(customer("Fresh"), 5, true).id());
        on.sequencer.signCheckpoint();
        names.put("UNSEALED", server.buy(busy, 30, false).id());
    }

    void deposit(String key) {
        await(on.vendors.pay("test", "shop", key, Vendors.Payment.DEPOSIT, BigDecimal.TEN, Optional.empty()));
    }

    private Meter customer(String name) {
        Meter meter = server.newMeter("ec/residential");
        Customer customer =
                new Customer(Optional.of(name), Optional.empty(), Optional.empty(), Optional.empty(), Language.ES);
        await(on.customers.set("test", meter.number(), Particulars.of(customer, ServicePoint.UNKNOWN)));
        return meter;
    }

    /** Puts the ids in place of words such as {@code @NEW}. */
    String fill(String text) {
        String filled = text;
        for (Map.Entry<String, String> name : names.entrySet())
            filled = filled.replace("@" + name.getKey(), name.getValue());
        return filled;
    }

    Verification verify(Transaction tx, Optional<VerifiedCheckpoint> since) {
        return Verifier.verify(tx, on.module, List.of(), since);
    }

    Verification verify(Optional<VerifiedCheckpoint> since) {
        return await(on.database.read(tx -> verify(tx, since)));
    }

    VerifiedCheckpoint keep(Optional<VerifiedCheckpoint> since) {
        Verification done = verify(since);
        assertInstanceOf(Verdict.Sound.class, done.verdict(), done.verdict().summary());
        return done.reached().orElseThrow();
    }

    /** Verifies after some statements, which are then undone. */
    Verification after(String edits, Optional<VerifiedCheckpoint> since) {
        AtomicReference<Verification> done = new AtomicReference<>();
        assertThrows(
                UnsupportedOperationException.class,
                () -> server.write(tx -> {
                    for (String sql : fill(edits).split(";")) assertTrue(tx.update(sql) > 0, sql);
                    done.set(verify(tx, since));
                    throw new UnsupportedOperationException();
                }));
        return done.get();
    }

    @Override
    public void close() {
        server.close();
    }
}
