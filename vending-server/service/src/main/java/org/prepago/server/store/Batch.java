package org.prepago.server.store;

import java.util.List;

/**
 * Pieces of like work that share one transaction, and on PostgreSQL its round trips too. When one member asks about one
 * of its subjects, such as its meter, the same is asked for the others' in one statement, and so it is with locks. What
 * they {@linkplain Transaction#send send} goes together at the end.
 *
 * <p>No member may depend on what another writes, and none can be undone alone.
 */
public interface Batch {
    /** What the members are doing now. They all go through each stage before any begins the next. */
    enum Stage {
        /** They only read and lock. A member whose row another transaction holds gets {@link Held}. */
        TAKING_FREE_ROWS,
        /** They only read and lock, and wait a moment for a row that is held. */
        READING,
        /** Only {@linkplain Transaction#steady steady} reads are shared. */
        WRITING
    }

    /** One piece's view of the transaction. */
    interface Member extends Transaction {
        /** Adds texts that its queries will ask about. Each member gives the same kinds, in the same order. */
        void concerns(List<String> subjects);

        /** Nothing more is read or locked on its behalf. It must not have written. */
        void leave();
    }

    /** One member's row is held by another transaction, or is not there. The others can go on. */
    final class Held extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Held() {
            super("another transaction holds the row", null, false, false);
        }
    }

    /** Another transaction holds a lock for longer than a batch will wait. The whole transaction must be given up. */
    final class Busy extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public Busy() {
            super("another transaction holds a lock", null, false, false);
        }
    }

    Member join();

    void begin(Stage stage);

    /** Writes what has been sent. Call it before the transaction's work returns. */
    void finish();
}
