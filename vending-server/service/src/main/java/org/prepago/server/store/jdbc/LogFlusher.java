package org.prepago.server.store.jdbc;

import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Flushes SQLite's write-ahead log after each commit, in SQLite's place, so that the writer can do the next transaction's
 * work meanwhile. A commit is visible before it is flushed, so whoever answers from it waits here first.
 */
final class LogFlusher {
    private static final Logger LOG = LoggerFactory.getLogger(LogFlusher.class);

    private final Disk disk;
    private final Executor answering;
    // Commits are counted, and only by the writer. The first is whatever an earlier process left in the log.
    private volatile long begun = 1;
    private volatile long written = 1;
    private volatile long flushed;
    private volatile @Nullable IOException failure;

    interface Disk {
        /** Returns once all that was written to the log before the call would outlast a power cut. */
        void flush() throws IOException;
    }

    /** @param answering runs one task at a time, in order */
    LogFlusher(Disk disk, Executor answering) {
        this.disk = disk;
        this.answering = answering;
    }

    boolean isBehind() {
        return flushed < written;
    }

    /** For the writer. It waits for the flush before, so that no more than one commit is ever waiting for the disk. */
    void commit(Runnable statement) {
        flushThrough(written);
        begun = written + 1;
        try {
            statement.run();
        } finally {
            written = begun;
        }
    }

    /** For the writer: one of the two runs, once its last commit is on disk, or has failed to get there. */
    void thenAnswer(Runnable answer, Consumer<Throwable> fail) {
        long commit = written;
        answering.execute(() -> {
            try {
                flushThrough(commit);
                answer.run();
            } catch (RuntimeException | Error e) {
                fail.accept(StoreException.outcomeUnknown(e));
            }
        });
    }

    /** For a reader that has its snapshot: waits until each of this process's commits that it can see is on disk. */
    void awaitVisible() {
        flushThrough(begun);
    }

    /** As {@link #awaitVisible}, for the commits of other processes too. */
    void flushAll() {
        flushThrough(Long.MAX_VALUE);
    }

    private void flushThrough(long commit) {
        if (flushed < commit) {
            synchronized (this) {
                if (flushed < commit && failure == null) flush();
            }
        }
        if (flushed < commit) checkSound();
    }

    /** @throws StoreException once a flush has failed, since the system may then have dropped what it could not write */
    void checkSound() {
        if (failure != null)
            throw StoreException.unavailable(
                    "the disk failed to take a commit, and the server must be restarted", failure);
    }

    private void flush() {
        long through = written;
        try {
            disk.flush();
            flushed = through;
        } catch (IOException e) {
            failure = e;
            LOG.error("The disk failed to take a commit, so nothing more is sold. Check it, and restart the server", e);
        }
    }
}
