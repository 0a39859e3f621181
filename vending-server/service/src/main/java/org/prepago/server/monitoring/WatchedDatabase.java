package org.prepago.server.monitoring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/** Notes how much work is waiting on a database, and whether its last write failed. */
public final class WatchedDatabase implements Database {
    // More than a sale writes.
    private static final int PROBE_BYTES = 128 * 1024;

    final LongAdder writesWaiting = new LongAdder();
    final LongAdder readsWaiting = new LongAdder();
    final LongAdder faults = new LongAdder();

    private final Database database;
    private volatile boolean writeFailed;
    private CompletableFuture<Boolean> probing = CompletableFuture.completedFuture(true);

    public WatchedDatabase(Database database) {
        this.database = database;
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        CompletableFuture<T> result = watch(writesWaiting, database.write(work));
        result.whenComplete((value, failure) -> {
            if (failure != null && isFault(failure)) writeFailed = true;
            // That may have been a repeat, which writes nothing and so shows nothing.
            else if (writeFailed) probe();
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

    /** Tries a write of its own, which alone shows that the database has recovered. */
    synchronized CompletableFuture<Boolean> probe() {
        if (probing.isDone()) {
            probing = database.write(
                            tx -> tx.update("UPDATE write_probe SET padding = ?", (Object) new byte[PROBE_BYTES]) > 0
                                    && tx.update("UPDATE write_probe SET padding = NULL") > 0)
                    .whenComplete((written, failure) -> writeFailed = failure != null);
        }
        return probing;
    }

    boolean lastWriteFailed() {
        return writeFailed;
    }

    @Override
    public void close() {
        database.close();
    }
}
