package org.prepago.server.store.jdbc;

/**
 * Decides how long SQLite's write-ahead log may grow before a checkpoint copies it into the database.
 *
 * <p>Every write waits for a checkpoint, so with time to spare they are frequent and short. While work queues up, the
 * log grows longer, and a page that many sales have changed is copied only once.
 */
final class LogLength {
    private static final int CALM_PAGES = 2000;
    private static final int BUSY_PAGES = 16_000;

    private static final int BUSY_BATCH = 16;
    // A busy writer also finds a small batch now and then.
    private static final int CALM_BATCHES = 8;

    private final Session session;
    private int smallBatches = CALM_BATCHES;
    private int pages;

    LogLength(Session session) {
        this.session = session;
    }

    void adjustFor(int batchSize) {
        smallBatches = batchSize >= BUSY_BATCH ? 0 : Math.min(smallBatches + 1, CALM_BATCHES);
        int wanted = smallBatches == CALM_BATCHES ? CALM_PAGES : BUSY_PAGES;
        if (wanted != pages) {
            // This pragma acts when it is prepared, so it must not come from the statement cache.
            session.cursor("PRAGMA wal_autocheckpoint = " + wanted).close();
            pages = wanted;
        }
    }
}
