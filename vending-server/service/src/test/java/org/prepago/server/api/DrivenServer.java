package org.prepago.server.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.function.Executable;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.BrokerChoice;
import org.prepago.server.link.CommandOutcome;
import org.prepago.server.link.Commands;
import org.prepago.server.link.Instruction;
import org.prepago.server.link.certificates.CertificatePorts;
import org.prepago.server.reports.MeterView;
import org.prepago.server.sales.Purchase;
import org.prepago.server.sales.PurchaseRequest;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.Databases;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verifier;

/**
 * A server's operations on a real database, with no port, broker or background work. The test sets its clock, calls the
 * operations, and runs each job.
 */
public final class DrivenServer implements InstantSource, AutoCloseable {
    public static final Instant START = Instant.parse("2026-03-02T15:00:00Z");

    private static final RandomGenerator RANDOM = new Random(1);
    private static final Map<Engine, Installed> SHARED = new EnumMap<>(Engine.class);

    public final Operations operations;
    public final Caller admin;
    private final Map<String, BlockingQueue<byte[]>> sent = new ConcurrentHashMap<>();
    private volatile Instant now = START;

    private final Installed installed;

    private record Installed(Database database, SecurityModule module, String adminKey) {
        static Installed on(Engine engine, Path folder) {
            byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
            String adminKey = ApiKeys.generate(RANDOM);
            Database database = new Waiting(Databases.open(engine.newDatabase(folder), Schema.MIGRATE));
            return await(database.write(tx -> {
                FirstStart.install(tx, masterKey, adminKey, () -> START, RANDOM);
                return new Installed(
                        database, SoftwareModule.unlock(tx, masterKey, RANDOM).orElseThrow(), adminKey);
            }));
        }
    }

    /** On a database of its own, for a test of what concerns a whole installation. */
    public DrivenServer(Engine engine, Path folder) {
        this(Installed.on(engine, folder));
    }

    private DrivenServer(Installed installed) {
        this(installed, CertificatePorts.NONE);
    }

    private DrivenServer(Installed installed, CertificatePorts ports) {
        Registrar.BrokerAddress broker =
                new Registrar.BrokerAddress(BrokerChoice.only(URI.create("mqtt://127.0.0.1")), Optional.empty(), ports);
        this.installed = installed;
        operations = new Operations(
                new Operations.Setup(false, TariffCatalog.shipped(), StaTables.SAMPLE, broker, 1000, false),
                installed.database(),
                installed.module(),
                (meter, packet) -> sentTo(meter).add(packet),
                this,
                RANDOM);
        admin = await(operations.authenticate(installed.adminKey()));
    }

    /** With a clock of its own, on a database that every test shares that touches only its own meters. Never close it. */
    public static DrivenServer shared(Engine engine) {
        return new DrivenServer(SHARED.computeIfAbsent(engine, first -> Installed.on(engine, TestServer.newFolder())));
    }

    /** Another server on the same database, whose broker takes certificates on port 8884. */
    public DrivenServer takingCertificates() {
        return new DrivenServer(
                installed, new CertificatePorts(Map.of("127.0.0.1:1883", URI.create("mqtts://127.0.0.1:8884"))));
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

    public DrivenServer at(String time) {
        now = OffsetDateTime.parse(time).toInstant();
        return this;
    }

    /** The packets for a meter, as a broker would have been given them. */
    public BlockingQueue<byte[]> sentTo(String meter) {
        return sent.computeIfAbsent(meter, first -> new LinkedBlockingQueue<>());
    }

    public static KeyRequest sts(BaseDate base) {
        return sts(new KeyAttributes(KeyAttributes.UNIQUE_KEY, 999_001, 1, 1, base, KeyAttributes.NEVER_EXPIRES));
    }

    public static KeyRequest sts(KeyAttributes attributes) {
        return new KeyRequest.Sts(EncryptionAlgorithm.EA11, attributes, Optional.empty(), Optional.empty(), 0);
    }

    /** Nine digits, and 0.1 kWh to a unit. */
    public static KeyRequest openPaygo(int count) {
        return new KeyRequest.OpenPaygo(Optional.empty(), Optional.empty(), count, TokenFormat.STANDARD, 100);
    }

    public Meter newMeter(String tariff) {
        return newMeter(tariff, openPaygo(1));
    }

    public Meter newMeter(String tariff, KeyRequest key) {
        Registrar.Device device = new Registrar.Device(Optional.empty(), key, Energy.ZERO);
        return await(operations.registrar.register("test", new Registrar.Request(tariff, Customer.UNKNOWN, device)))
                .meter();
    }

    public Purchase buy(Meter meter, int kwh, boolean later) {
        return sell(new PurchaseRequest(
                meter.number(), PurchaseRequest.Unit.KWH, BigDecimal.valueOf(kwh), Optional.empty(), later));
    }

    public Purchase sell(PurchaseRequest request) {
        return await(operations.sales.sell(admin, TestServer.newId(), request));
    }

    public void reverse(Purchase sale) {
        await(operations.reversals.reverse(admin, sale.id(), Optional.of("sold to the wrong meter")));
    }

    public CommandOutcome give(Meter meter, Instruction instruction) {
        return await(operations.commands.give(
                "test", new Commands.Request(meter.number(), instruction, Optional.of("test"), Optional.empty())));
    }

    public MeterView view(Meter meter) {
        return await(operations.monitor.view(meter.number()));
    }

    public <T> T write(Function<Transaction, T> work) {
        return await(operations.database.write(work));
    }

    public void assertSound() {
        Verdict verdict = Verifier.verify(operations.database, operations.module);
        assertInstanceOf(Verdict.Sound.class, verdict, verdict.summary());
    }

    public static void assertRefused(Code code, String mentions, Executable attempt) {
        Refusal refusal = assertThrows(Refusal.class, attempt);
        assertEquals(code, refusal.code(), refusal.getMessage());
        assertTrue(refusal.getMessage().contains(mentions), refusal.getMessage());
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
