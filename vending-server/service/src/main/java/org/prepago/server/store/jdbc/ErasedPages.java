package org.prepago.server.store.jdbc;

import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Empties SQLite's write-ahead log after an erasure, since it holds pages as they were before. A report that is still
 * reading prevents that, and sales must not wait for one, so it is then tried again after each commit.
 */
final class ErasedPages {
    private static final Logger LOG = LoggerFactory.getLogger(ErasedPages.class);
    private static final long FIRST_WAIT_MILLISECONDS = 200;

    private final Session writer;
    private final Runnable beforeCheckpoint;
    private boolean inLog;
    private long waitMilliseconds;

    ErasedPages(Session writer, Runnable beforeCheckpoint) {
        this.beforeCheckpoint = beforeCheckpoint;
        this.writer = writer;
        writer.onErasure(() -> {
            inLog = true;
            waitMilliseconds = FIRST_WAIT_MILLISECONDS;
        });
    }

    /** Call it outside a transaction. The commit before it stands whatever happens, so it never throws. */
    void dropIfAny() {
        if (!inLog) return;
        try {
            beforeCheckpoint.run();
            long wait = waitMilliseconds;
            waitMilliseconds = 0;
            inLog = !writer.checkpoint("TRUNCATE", wait);
        } catch (StoreException e) {
            LOG.warn("Erased data is still in the database's log, which could not be emptied", e);
        }
    }
}
