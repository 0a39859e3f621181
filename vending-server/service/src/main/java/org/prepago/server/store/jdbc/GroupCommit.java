package org.prepago.server.store.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;

/**
 * SQLite's one writer. Work that arrives together shares a commit, and so one flush to disk. Each piece has a savepoint,
 * so one that fails doesn't fail its neighbours.
 */
final class GroupCommit {
    private static final int MAX_BATCH = 256;

    private final Session session;
    private final LogLength log;
    private final ErasedPages erasedPages;
    private final BlockingQueue<Job<?>> queue = new ArrayBlockingQueue<>(Workers.MAX_QUEUED);
    private final Executor writer;
    private final Runnable checkFiles;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private boolean stopped;

    /**
     * @param writer runs one task at a time
     * @param checkFiles throws if the database's files are no longer those that a restart would open
     */
    GroupCommit(Session session, Executor writer, Runnable checkFiles) {
        this.checkFiles = checkFiles;
        session.rememberLastingRows();
        this.session = session;
        this.log = new LogLength(session);
        this.erasedPages = new ErasedPages(session);
        this.writer = writer;
    }

    synchronized <T> CompletableFuture<T> submit(Function<Transaction, T> work) {
        Job<T> job = new Job<>(work);
        if (stopped || !queue.offer(job)) return Workers.overloaded();
        if (scheduled.compareAndSet(false, true)) writer.execute(this::drain);
        return job.result;
    }

    private void drain() {
        scheduled.set(false);
        List<Job<?>> batch = new ArrayList<>();
        while (queue.drainTo(batch, MAX_BATCH) > 0) {
            try {
                checkFiles.run();
                runAll(batch);
                log.adjustFor(batch.size());
                commit();
                erasedPages.dropIfAny();
                batch.forEach(job -> job.answer.run());
            } catch (RuntimeException | Error e) {
                rollBack(e);
                batch.forEach(job -> job.result.completeExceptionally(e));
            }
            batch.clear();
        }
    }

    /** Work that arrives meanwhile joins the batch, since the pages that they share are then written once. */
    private void runAll(List<Job<?>> batch) {
        session.update("BEGIN IMMEDIATE");
        for (int next = 0; next < batch.size() || queue.drainTo(batch, MAX_BATCH - next) > 0; next++) {
            session.update("SAVEPOINT job");
            endSavepoint(batch.get(next).run(session));
        }
    }

    private void endSavepoint(boolean keep) {
        try {
            if (!keep) session.update("ROLLBACK TO job");
            session.update("RELEASE job");
        } catch (StoreException e) {
            // After a full disk SQLite may have ended the whole transaction, and so the batch.
            throw StoreException.unavailable("the database undid a transaction", e.getCause());
        }
    }

    private void commit() {
        try {
            session.update("COMMIT");
        } catch (StoreException e) {
            throw e.getCause() instanceof SQLException cause ? SqlFailures.ofCommit(cause) : e;
        }
        try {
            checkFiles.run();
        } catch (StoreException e) {
            throw StoreException.outcomeUnknown(e);
        }
    }

    private void rollBack(Throwable failure) {
        session.takeAfterCommit();
        try {
            session.update("ROLLBACK");
        } catch (StoreException alreadyEnded) {
            failure.addSuppressed(alreadyEnded);
        }
    }

    /** Refuses new work. What was accepted is already with the writer. */
    synchronized void stop() {
        stopped = true;
    }

    private static final class Job<T> {
        private final Function<Transaction, T> work;
        private final CompletableFuture<T> result = new CompletableFuture<>();

        // Even a refusal waits for the commit, because it may rest on what a neighbour wrote.
        private Runnable answer = () -> {};

        Job(Function<Transaction, T> work) {
            this.work = work;
        }

        boolean run(Session session) {
            try {
                T value = work.apply(session);
                Runnable afterCommit = session.takeAfterCommit();
                answer = () -> {
                    afterCommit.run();
                    result.complete(value);
                };
                return true;
            } catch (RuntimeException e) {
                session.takeAfterCommit();
                answer = () -> result.completeExceptionally(e);
                return false;
            }
        }
    }
}
