package org.prepago.server.api.monitoring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.random.RandomGenerator;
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
    // Its own, so that it never waits for the lock of another server that has frozen.
    private final long probeRow;
    private volatile boolean writeFailed;
    private CompletableFuture<Boolean> probing = CompletableFuture.completedFuture(true);

    public WatchedDatabase(Database database, RandomGenerator random) {
        probeRow = random.nextLong();
        this.database = database;
    }

    @Override
    public <T> CompletableFuture<T> write(Function<Transaction, T> work) {
        CompletableFuture<T> result = watch(writesWaiting, database.write(work));
        result.whenComplete((value, failure) -> {
            if (failure != null && StoreException.isOutage(failure)) writeFailed = true;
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
    public <T> CompletableFuture<T> readAhead(Function<Transaction, T> work) {
        return watch(readsWaiting, database.readAhead(work));
    }

    @Override
    public <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return watch(readsWaiting, database.scan(work));
    }

    private <T> CompletableFuture<T> watch(LongAdder waiting, CompletableFuture<T> work) {
        waiting.increment();
        work.whenComplete((value, failure) -> {
            waiting.decrement();
            if (failure != null && StoreException.isOutage(failure)) faults.increment();
        });
        return work;
    }

    /** Tries a write of its own. After a failure it is a large one, since a nearly full disk may still take a small one. */
    synchronized CompletableFuture<Boolean> probe() {
        if (probing.isDone()) {
            boolean large = writeFailed;
            byte[] padding = new byte[large ? PROBE_BYTES : 1];
            probing = database.write(
                            tx -> tx.update("INSERT INTO write_probe (id, padding) VALUES (?, ?)", probeRow, padding)
                                    == tx.update("DELETE FROM write_probe WHERE id = ?", probeRow))
                    .whenComplete((written, failure) -> {
                        if (large || failure != null) writeFailed = failure != null;
                    });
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
