package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.IssuedKey;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.Customer;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendors;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.Transport;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.SteppedDatabase;
import org.prepago.server.tokens.KeyRequest;

/** A real server with two meters and a terminal, to which each input is given in a transaction that is then undone. */
public final class ScratchServer {
    public static final String TERMINAL = "till-1";
    public static final String STS_METER = TestMeters.STS.number();
    public static final String OPENPAYGO_METER = "pump-7";
    private static final Refusal UNDO = Refusal.invalid("the input is done");

    public final SecurityModule module;
    public final IssuedKey terminalKey;
    public final Caller admin = new Caller("key", Role.ADMIN, "admin", Optional.of(Terminal.BUILT_IN));

    private final Database database = new SteppedDatabase(SteppedDatabase.inMemory(), Runnable::run);

    public ScratchServer() {
        RandomGenerator random = new SplittableRandom(1);
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        module = Database.await(database.write(tx -> {
            FirstStart.install(tx, masterKey, ApiKeys.generate(random), () -> TestMeters.START, random);
            return SoftwareModule.unlock(tx, masterKey, random).orElseThrow();
        }));
        Operations server = wire(database, (meter, packet) -> {}, 2);
        register(
                server,
                "cr/ice/t-rp",
                STS_METER,
                new KeyRequest.Sts(
                        EncryptionAlgorithm.EA11, KeyRequest.Sts.DEFAULTS, Optional.empty(), Optional.empty(), 0));
        register(
                server,
                "ec/residential",
                OPENPAYGO_METER,
                new KeyRequest.OpenPaygo(Optional.empty(), Optional.empty(), 1, TokenFormat.STANDARD, 100));
        Vendors.Terms terms = new Vendors.Terms(
                Optional.empty(), Optional.of(BigDecimal.valueOf(1000)), Optional.empty(), Optional.empty());
        Database.await(server.vendors.add("test", "shop", Currency.getInstance("USD"), terms));
        terminalKey = Database.await(server.vendors.addTerminal(
                "test",
                new Vendors.TerminalTerms(new Terminal(TERMINAL, "shop"), true),
                change -> server.apiKeys.issue(change, Role.TERMINAL, TERMINAL)));
    }

    /** Throws whatever the work met that was not a refusal, even if the server only logged it. */
    public void run(Transport transport, Consumer<Operations> work) {
        List<RuntimeException> faults = new ArrayList<>();
        CompletableFuture<Object> undone = database.write(tx -> {
            work.accept(wire(new Savepoints(tx, faults), transport, 3));
            throw UNDO;
        });
        RuntimeException ending = assertThrows(RuntimeException.class, () -> Database.await(undone));
        if (!faults.isEmpty()) throw faults.get(0);
        if (ending != UNDO) throw ending;
    }

    private Operations wire(Database store, Transport transport, long seed) {
        Registrar.BrokerAddress broker = new Registrar.BrokerAddress(URI.create("mqtt://127.0.0.1"), Optional.empty());
        Operations.Setup setup =
                new Operations.Setup(false, TariffCatalog.shipped(), StaTables.SAMPLE, broker, 1000, false);
        return new Operations(
                setup,
                store,
                module,
                transport,
                () -> TestMeters.START.plus(Duration.ofDays(seed)),
                new SplittableRandom(seed));
    }

    private static void register(Operations server, String tariff, String number, KeyRequest key) {
        Registrar.Device device = new Registrar.Device(Optional.of(number), key, Energy.ZERO);
        Database.await(server.registrar.register("test", new Registrar.Request(tariff, Customer.UNKNOWN, device)));
    }

    private record Savepoints(Transaction tx, List<RuntimeException> faults) implements Database {
        @Override
        public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
            tx.update("SAVEPOINT piece");
            try {
                return CompletableFuture.completedFuture(work.apply(tx));
            } catch (RuntimeException e) {
                tx.update("ROLLBACK TO piece");
                if (!(e instanceof Refusal)) faults.add(e);
                return CompletableFuture.failedFuture(e);
            } finally {
                tx.update("RELEASE piece");
            }
        }

        @Override
        public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
            return write(work);
        }

        @Override
        public void close() {}
    }
}
