package org.prepago.server.monitoring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** Notes how much work is waiting on a database, and whether its last write failed. */
public final class WatchedDatabase implements Database {
    final LongAdder writesWaiting = new LongAdder();
    final LongAdder readsWaiting = new LongAdder();
    final LongAdder faults = new LongAdder();

    private final Database database;
    private volatile boolean writeFailed;

    public WatchedDatabase(Database database) {
        this.database = database;
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        CompletableFuture<T> result = watch(writesWaiting, database.write(work));
        result.whenComplete((value, failure) -> {
            if (failure == null || isFault(failure)) writeFailed = failure != null;
        });
        return result;
    }

    @Override
    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return watch(readsWaiting, database.read(work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return watch(readsWaiting, database.scan(work));
    }

    private <T> CompletableFuture<T> watch(LongAdder waiting, CompletableFuture<T> work) {
        waiting.increment();
        work.whenComplete((value, failure) -> {
            waiting.decrement();
            if (failure != null && isFault(failure)) faults.increment();
        });
        return work;
    }

    private static boolean isFault(Throwable failure) {
        return failure instanceof StoreException || failure.getCause() instanceof StoreException;
    }

    boolean lastWriteFailed() {
        return writeFailed;
    }

    @Override
    public void close() {
        database.close();
    }
}
