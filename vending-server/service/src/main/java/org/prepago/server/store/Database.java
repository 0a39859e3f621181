package org.prepago.server.store;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Runs work in transactions. Work that throws changes nothing, and its future fails with what it threw. */
public interface Database extends AutoCloseable {
    /**
     * The future completes only once the commit is on disk. It fails with a {@link StoreException} if the database
     * could not do the work.
     */
    <T> CompletableFuture<T> write(Function<Transaction, T> work);

    /** The work sees one snapshot of what is committed and on disk. */
    <T> CompletableFuture<T> read(Function<Transaction, T> work);

    /** A read that may see a commit before it is on disk. Only a later write may act on what it finds. */
    default <T> CompletableFuture<T> readAhead(Function<Transaction, T> work) {
        return read(work);
    }

    /** A read that may take minutes. Such reads take turns, so that sales and pushes never wait for them. */
    default <T> CompletableFuture<T> scan(Function<Transaction, T> work) {
        return read(work);
    }

    /** Finishes the work that it has accepted. */
    @Override
    void close();

    /** Waits for work, and throws what it threw. */
    static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
