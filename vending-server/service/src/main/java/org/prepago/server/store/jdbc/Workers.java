package org.prepago.server.store.jdbc;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.prepago.server.store.StoreException;
import org.prepago.server.threads.Threads;

/** A fixed number of database threads behind a bounded queue. */
final class Workers implements AutoCloseable {
    static final int MAX_QUEUED = 10_000;

    private final ThreadPoolExecutor threads;

    Workers(String name, int count) {
        threads = new ThreadPoolExecutor(
                count, count, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_QUEUED), Threads.named(name));
    }

    static <T> CompletableFuture<T> overloaded() {
        return CompletableFuture.failedFuture(
                StoreException.unavailable("the server has too much work waiting, or is stopping", null));
    }

    <T> CompletableFuture<T> submit(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, threads);
        } catch (RejectedExecutionException e) {
            return overloaded();
        }
    }

    @Override
    public void close() {
        Threads.finish(threads);
    }
}
