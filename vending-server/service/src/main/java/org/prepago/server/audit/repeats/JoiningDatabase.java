package org.prepago.server.audit.repeats;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** Lets an operation that would begin a transaction join an open one, so that it commits together with its key. */
public final class JoiningDatabase implements Database {
    private final Database database;
    private final ThreadLocal<@Nullable Joined> joined = new ThreadLocal<>();

    public JoiningDatabase(Database database) {
        this.database = database;
    }

    /** Runs an operation on this thread, with all of its reads and writes in the given transaction. */
    <T> T within(Transaction tx, Supplier<CompletableFuture<T>> operation) {
        Joined open = new Joined(tx);
        joined.set(open);
        try {
            CompletableFuture<T> result = operation.get();
            // Even if the operation went on, since what the failed work wrote has not been undone.
            if (open.failure != null) throw open.failure;
            if (!result.isDone()) throw new IllegalStateException("an operation left its transaction's thread");
            return Database.await(result);
        } finally {
            joined.remove();
        }
    }

    /** Whether this thread's work goes into a transaction that is open already. */
    public boolean isJoined() {
        return joined.get() != null;
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        Joined open = joined.get();
        return open == null ? database.write(work) : open.run(work);
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        Joined open = joined.get();
        return open == null ? database.read(work) : open.run(work);
    }

    @Override
    public <T> CompletableFuture<T> readAhead(Function<Transaction, T> work) {
        return database.readAhead(work);
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return database.scan(work);
    }

    @Override
    public void close() {
        database.close();
    }

    private static final class Joined {
        private final Transaction tx;
        private @Nullable RuntimeException failure;

        Joined(Transaction tx) {
            this.tx = tx;
        }

        <T> CompletableFuture<T> run(Function<Transaction, T> work) {
            try {
                return CompletableFuture.completedFuture(work.apply(tx));
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
    }
}
