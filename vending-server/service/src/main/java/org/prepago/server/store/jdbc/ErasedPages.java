package org.prepago.server.store.jdbc;

import org.prepago.server.store.Cursor;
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
    private boolean inLog;
    private long waitMilliseconds;

    ErasedPages(Session writer) {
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
            long usual = pragma("busy_timeout");
            pragma("busy_timeout = " + waitMilliseconds);
            waitMilliseconds = 0;
            try {
                inLog = pragma("wal_checkpoint(TRUNCATE)") != 0;
            } finally {
                pragma("busy_timeout = " + usual);
            }
        } catch (StoreException e) {
            LOG.warn("Erased data is still in the database's log, which could not be emptied", e);
        }
    }

    // Some pragmas act when they are prepared, so these must not come from the statement cache.
    private long pragma(String text) {
        try (Cursor answer = writer.cursor("PRAGMA " + text)) {
            return answer.next() && answer.value(1) instanceof Long first ? first : 0;
        }
    }
}
