package org.prepago.server.store.jdbc;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Threads;

/** A fixed number of database threads behind a bounded queue. */
final class Workers implements AutoCloseable {
    static final int MAX_QUEUED = 10_000;

    private static final int MAX_QUEUED_SCANS = 16;
    // While the database is away, each piece of work takes a time-out to fail, and a long queue would take hours.
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration SCAN_PATIENCE = Duration.ofSeconds(100);

    private final ThreadPoolExecutor threads;
    private final Duration patience;

    Workers(String name, int count) {
        this(name, count, MAX_QUEUED, PATIENCE);
    }

    static Workers forScans() {
        return new Workers("scanner", 1, MAX_QUEUED_SCANS, SCAN_PATIENCE);
    }

    private Workers(String name, int count, int queue, Duration patience) {
        this.patience = patience;
        threads = new ThreadPoolExecutor(
                count, count, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(queue), Threads.named(name));
    }

    static <T> CompletableFuture<T> overloaded() {
        return CompletableFuture.failedFuture(tooBusy());
    }

    private static StoreException tooBusy() {
        return StoreException.unavailable("the server has too much work waiting, or is stopping", null);
    }

    <T> CompletableFuture<T> submit(Supplier<T> work) {
        long queued = System.nanoTime();
        try {
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (System.nanoTime() - queued > patience.toNanos()) throw tooBusy();
                        return work.get();
                    },
                    threads);
        } catch (RejectedExecutionException e) {
            return overloaded();
        }
    }

    @Override
    public void close() {
        Threads.finish(threads);
    }
}
