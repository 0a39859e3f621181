package org.prepago.meter.fleet;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/** Threads for making many blocking requests at once, as that many terminals would. */
public final class WorkerPool implements AutoCloseable {
    private final int size;
    private final ExecutorService threads;

    public WorkerPool(int size) {
        this.size = size;
        threads = Executors.newFixedThreadPool(size, work -> {
            Thread thread = new Thread(work, "fleet-crew");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The results, in order. The first failure stops the rest, and is thrown. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        List<CompletableFuture<R>> results = new ArrayList<>();
        items.forEach(item -> results.add(new CompletableFuture<>()));
        AtomicInteger next = new AtomicInteger();
        Runnable hand = () -> {
            try {
                for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                    results.get(i).complete(work.apply(items.get(i)));
                }
            } finally {
                next.set(items.size());
            }
        };
        try {
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(hand, threads))
                            .limit(Math.min(size, items.size()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return results.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
