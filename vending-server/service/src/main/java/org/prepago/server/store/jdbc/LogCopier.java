package org.prepago.server.store.jdbc;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies SQLite's write-ahead log into the database on a thread of its own, while the writer goes on. The log can begin
 * again only once all of it is copied, so each pass takes what was added during the last, and the writer stops for the
 * few pages that are then left.
 */
final class LogCopier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LogCopier.class);
    // Copying slows the commits beside it, so with time to spare it is done often and briefly. While work queues up the
    // log grows longer, and a page that many sales have changed is copied only once.
    private static final int CALM_PAGES = 3000;
    private static final int BUSY_PAGES = 48_000;
    private static final int BUSY_PAGES_A_COMMIT = 250;
    private static final int FEW_PAGES = 600;
    private static final int MOST_PASSES = 8;
    // Long enough for a reader that prices sales, and not for a report.
    private static final int READER_WAIT_MILLISECONDS = 25;

    private final Session writer;
    private final Session copier;
    private final Path file;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("log-copier"));
    private @Nullable RandomAccessFile flushed;
    private @Nullable CompletableFuture<Boolean> copying;
    private long triedAt;
    private long commits;
    private long lastPages;

    private record Length(long pages, long copied) {}

    LogCopier(Session writer, Session copier, Path file) {
        this.writer = writer;
        this.copier = copier;
        this.file = file;
        writer.pragma("wal_autocheckpoint = 0");
    }

    /** For the writer, between transactions. The commit before it stands whatever happens, so it never throws. */
    void afterCommit() {
        if (copying != null && !copying.isDone()) return;
        boolean caughtUp = copying != null && copying.join();
        copying = null;
        try {
            long pages = checkpoint(writer, "NOOP").pages();
            if (pages < lastPages) countFrom(0);
            lastPages = pages;
            long added = pages - triedAt;
            boolean busy = added / ++commits >= BUSY_PAGES_A_COMMIT;
            if (caughtUp && triedAt > 0) {
                writer.checkpoint("RESTART", READER_WAIT_MILLISECONDS);
            } else if (added >= (busy ? BUSY_PAGES : CALM_PAGES)) {
                countFrom(pages);
                copying = CompletableFuture.supplyAsync(this::catchUp, thread);
            }
        } catch (StoreException e) {
            LOG.warn("The database's log could not be emptied", e);
        }
    }

    private void countFrom(long pages) {
        triedAt = pages;
        commits = 0;
    }

    /** For the writer, before a checkpoint of its own, which SQLite would refuse during another. */
    void awaitPause() {
        if (copying != null) copying.join();
    }

    /** False if a long read holds it back. */
    private boolean catchUp() {
        try {
            long copied = 0;
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                long before = copied;
                copied = checkpoint(copier, "PASSIVE").copied();
                flush();
                Length now = checkpoint(copier, "NOOP");
                if (now.pages() - now.copied() <= FEW_PAGES) return true;
                if (copied <= before) return false;
            }
            return true;
        } catch (IOException | RuntimeException e) {
            LOG.warn("The database's log could not be copied into it", e);
            return false;
        }
    }

    // SQLite flushes the database only after the log's last page, which would leave all of the wait to the writer.
    private void flush() throws IOException {
        if (flushed == null) flushed = new RandomAccessFile(file.toFile(), "r");
        flushed.getFD().sync();
    }

    private static Length checkpoint(Session session, String mode) {
        return session.one(
                "PRAGMA wal_checkpoint(" + mode + ")",
                row -> new Length(row.number("log"), row.number("checkpointed")));
    }

    /** Call it after the writer has stopped, and the readers are closed. It closes the writer's connection too. */
    @Override
    public void close() {
        Threads.finish(thread);
        copier.close();
        writer.close();
        try {
            // Last, since closing any handle on a file drops the locks that this process holds on it.
            if (flushed != null) flushed.close();
        } catch (IOException e) {
            LOG.debug("Closing the database's file failed", e);
        }
    }
}
