package org.prepago.tools.lab.simulation;

import java.net.URI;
import java.sql.Connection;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.Transport;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.SteppedDatabase;

/** The server from one start to the next crash: all that it holds in memory. */
final class ServerProcess {
    private static final int UNLIMITED_REQUESTS = 1000;
    private static final Operations.Setup SETUP = new Operations.Setup(
            false,
            TariffCatalog.shipped(),
            StaTables.SAMPLE,
            new Registrar.BrokerAddress(URI.create("mqtt://127.0.0.1:1883"), Optional.empty()),
            UNLIMITED_REQUESTS,
            false);

    final Operations operations;

    private final RunContext context;
    private final SeededRandom random;
    private final FaultyDatabase faulty;
    private final Host host;
    private final Queue<Runnable> steps = new ArrayDeque<>();
    private boolean alive = true;
    private boolean stepping;
    private boolean waiting;

    /** The machine that it runs on. */
    interface Host extends InstantSource, Transport {
        void crashed();

        /** Told between transactions, whenever some may have been committed. */
        void worked();
    }

    ServerProcess(RunContext context, SeededRandom random, Connection database, SecurityModule module, Host host) {
        this.context = context;
        this.random = random;
        this.host = host;
        faulty = new FaultyDatabase(context, database, this::crash);
        Transport whileAlive = (meter, packet) -> {
            if (alive) host.send(meter, packet);
        };
        Database store = new Watched(new SteppedDatabase(faulty.connection(), this::schedule));
        operations = new Operations(SETUP, store, module, whileAlive, host, random.split());
    }

    boolean isAlive() {
        return alive;
    }

    void crash() {
        if (alive && operations.inbox.hasStatusesWaiting()) context.work.count(WorkDone.CRASHES_THAT_LOSE_A_STATUS);
        alive = false;
        steps.clear();
        host.crashed();
    }

    /** Runs code that waits for the database, as a thread of the server's would. A failure of the store ends it. */
    void runBlocking(Runnable chore) {
        step();
        waiting = true;
        try {
            if (alive) chore.run();
        } catch (StoreException e) {
            context.note("a chore failed");
        } finally {
            waiting = false;
        }
    }

    private void schedule(Runnable task) {
        if (!alive && !waiting) return;
        steps.add(task);
        if (waiting) {
            step();
        } else if (steps.size() == 1 && !stepping) {
            // What arrives in the meantime shares the commit.
            context.queue.after(random.between(1, random.oneIn(4) ? 400 : 10), this::step);
        }
    }

    private void step() {
        if (stepping || steps.isEmpty()) return;
        stepping = true;
        while (!steps.isEmpty()) steps.remove().run();
        stepping = false;
        host.worked();
    }

    /** Sees every failure, including those that the server would only log. */
    private final class Watched implements Database {
        private final Database store;

        Watched(Database store) {
            this.store = store;
        }

        @Override
        public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
            return watch(store.write(work));
        }

        @Override
        public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
            return watch(store.read(work));
        }

        @Override
        public void close() {
            store.close();
        }

        private <T> CompletableFuture<T> watch(CompletableFuture<T> work) {
            work.exceptionally(thrown -> {
                Throwable failure = thrown instanceof CompletionException
                        ? Objects.requireNonNullElse(thrown.getCause(), thrown)
                        : thrown;
                if (!(failure instanceof Refusal || (failure instanceof StoreException && faulty.hasJustFailed()))) {
                    context.queue.after(0, () -> {
                        throw Violation.internal(failure);
                    });
                }
                return null;
            });
            return work;
        }
    }
}
