package org.prepago.server.store;

import java.util.Optional;

/** What a read has worked out, to save SQLite's one writer the time. */
public interface Advance<T> {
    /**
     * For a write. It is empty if any write since the read has taken a lock that the work asked for, so the result is as
     * good as if the work had held those locks all along. They count as taken now.
     */
    Optional<T> claim();
}
