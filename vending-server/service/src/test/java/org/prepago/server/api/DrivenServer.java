package org.prepago.server.api;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.KeyRequest;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/** A server's operations on a real database, with no background work. The test sets its real clock, and runs each job. */
public final class DrivenServer implements InstantSource, AutoCloseable {
    public static final Instant START = Instant.parse("2026-03-02T15:00:00Z");

    public final Operations operations;
    public final Caller admin;
    private volatile Instant now = START;

    public DrivenServer(Engine engine, Path folder) {
        SecureRandom random = new SecureRandom();
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        String adminKey = ApiKeys.generate(random);
        Database database = new Waiting(Databases.open(engine.newDatabase(folder), Schema.MIGRATE));
        SecurityModule module = Database.await(database.write(tx -> {
            FirstStart.install(tx, masterKey, adminKey, () -> START, random);
            return SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        }));
        Registrar.BrokerAddress broker = new Registrar.BrokerAddress(URI.create("mqtt://127.0.0.1"), Optional.empty());
        Operations.Setup setup =
                new Operations.Setup(false, TariffCatalog.shipped(), StaTables.SAMPLE, broker, 1000, false);
        operations = new Operations(setup, database, module, (meter, packet) -> {}, this, random);
        admin = Database.await(operations.authenticate(adminKey));
    }

    @Override
    public Instant instant() {
        return now;
    }

    /** Sets the clock to this long after {@link #START}. */
    public DrivenServer at(Duration sinceStart) {
        now = START.plus(sinceStart);
        return this;
    }

    public Meter newMeter(String tariff) {
        KeyRequest key = new KeyRequest.OpenPaygo(Optional.empty(), Optional.empty(), 1, TokenFormat.STANDARD, 100);
        Registrar.Device device = new Registrar.Device(Optional.of(TestServer.newId()), key, Energy.ZERO);
        return Database.await(
                        operations.registrar.register("test", new Registrar.Request(tariff, Customer.UNKNOWN, device)))
                .meter();
    }

    public Purchase buy(Meter meter, int kwh, boolean later) {
        PurchaseRequest request = new PurchaseRequest(
                meter.number(), PurchaseRequest.Unit.KWH, BigDecimal.valueOf(kwh), Optional.empty(), later);
        return Database.await(operations.sales.sell(admin, TestServer.newId(), request));
    }

    public <T> T write(Function<Transaction, T> work) {
        return Database.await(operations.database.write(work));
    }

    public void assertSound() {
        Verdict verdict = Verifier.verify(operations.database, operations.module);
        assertInstanceOf(Verdict.Sound.class, verdict, verdict.summary());
    }

    @Override
    public void close() {
        operations.database.close();
    }

    /** Finishes each piece of work before it returns, so that a job is done when its call is. */
    private record Waiting(Database database) implements Database {
        @Override
        public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
            return finished(database.write(work));
        }

        @Override
        public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
            return finished(database.read(work));
        }

        private static <T> CompletableFuture<T> finished(CompletableFuture<T> work) {
            return work.handle((result, failure) -> work).join();
        }

        @Override
        public void close() {
            database.close();
        }
    }
}
