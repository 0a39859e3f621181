package org.prepago.server.store.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

    final LockHistory locks = new LockHistory();

    private final Session session;
    private final LogFlusher flusher;
    private final Optional<LogCopier> log;
    private final ErasedPages erasedPages;
    private final BlockingQueue<Job<?>> queue = new ArrayBlockingQueue<>(Workers.MAX_QUEUED);
    private final Executor writer;
    private final Runnable checkFiles;
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private boolean stopped;
    private long dataVersion;

    /**
     * @param writer runs one task at a time
     * @param checkFiles throws if the database's files are no longer those that a restart would open
     * @param log empty for a database in memory
     */
    GroupCommit(Session session, Executor writer, Runnable checkFiles, LogFlusher flusher, Optional<LogCopier> log) {
        this.flusher = flusher;
        this.checkFiles = checkFiles;
        session.rememberLastingRows();
        session.noteLocksIn(locks);
        this.session = session;
        this.log = log;
        this.erasedPages = new ErasedPages(session, () -> log.ifPresent(LogCopier::awaitPause));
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
                flusher.checkSound();
                checkFiles.run();
                runAll(batch);
                commit();
                erasedPages.dropIfAny();
                answerOnceFlushed(List.copyOf(batch));
            } catch (RuntimeException | Error e) {
                rollBack(e);
                fail(batch, e);
            }
            batch.clear();
            log.ifPresent(LogCopier::afterCommit);
        }
    }

    private void answerOnceFlushed(List<Job<?>> batch) {
        flusher.thenAnswer(() -> batch.forEach(job -> job.answer.run()), failure -> fail(batch, failure));
    }

    private static void fail(List<Job<?>> batch, Throwable failure) {
        batch.forEach(job -> job.result.completeExceptionally(failure));
    }

    /** Until the last commit is flushed this one must wait, so work that arrives by then joins it. */
    private void runAll(List<Job<?>> batch) {
        begin();
        for (int next = 0;
                next < batch.size() || (flusher.isBehind() && queue.drainTo(batch, MAX_BATCH - next) > 0);
                next++) {
            // A savepoint copies each page that changes, and the first piece can do without.
            if (next > 0) session.update("SAVEPOINT job");
            boolean done = batch.get(next).run(session);
            locks.endWork();
            endPiece(next == 0, done);
        }
    }

    private void begin() {
        session.update("BEGIN IMMEDIATE");
        long version = session.one("PRAGMA data_version", row -> row.number("data_version"));
        // Another process has written, and its locks are unknown.
        if (version != dataVersion) locks.takeEverything();
        dataVersion = version;
    }

    private void endPiece(boolean first, boolean keep) {
        try {
            if (!first) {
                if (!keep) session.update("ROLLBACK TO job");
                session.update("RELEASE job");
            } else if (!keep) {
                session.update("ROLLBACK");
                begin();
            }
        } catch (StoreException e) {
            // After a full disk SQLite may have ended the whole transaction, and so the batch.
            throw StoreException.unavailable("the database undid a transaction", e.getCause());
        }
    }

    private void commit() {
        try {
            flusher.commit(() -> session.update("COMMIT"));
            locks.endTransaction();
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
        locks.endTransaction();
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
