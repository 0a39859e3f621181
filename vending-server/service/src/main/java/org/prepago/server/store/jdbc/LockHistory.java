package org.prepago.server.store.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Advance;

/**
 * Remembers which of SQLite's transactions last asked for each lock. Its one writer needs no locks, but they tell whether
 * what a reader has worked out still holds. Rows are known only by a hash of their keys, so it errs towards "no".
 */
final class LockHistory {
    private static final int SLOTS = 1 << 16;
    private static final int EVERYTHING = SLOTS;

    // But for the count of transactions, all of this is the writer's alone.
    private final long[] lastTaken = new long[SLOTS + 1];
    private volatile long ended;
    private boolean workHasLocked;

    /** Read it before a snapshot begins. */
    long transactionsEnded() {
        return ended;
    }

    /** A lock that names no row by its key counts as one on everything. */
    static List<Integer> slotsOf(@Nullable Object[] keys) {
        if (keys.length == 0) return List.of(EVERYTHING);
        List<Integer> slots = new ArrayList<>(keys.length);
        for (Object key : keys)
            slots.add(key instanceof String || key instanceof Number ? spread(key.hashCode()) : EVERYTHING);
        return slots;
    }

    private static int spread(int hash) {
        return (hash ^ hash >>> 16) & (SLOTS - 1);
    }

    void take(List<Integer> slots) {
        workHasLocked = true;
        for (int slot : slots) lastTaken[slot] = ended + 1;
    }

    void takeEverything() {
        lastTaken[EVERYTHING] = ended + 1;
    }

    /** Work that locked nothing may have changed anything. */
    void endWork() {
        if (!workHasLocked) takeEverything();
        workHasLocked = false;
    }

    void endTransaction() {
        ended++;
    }

    /** @param seen how many transactions had ended before the work's snapshot */
    <T> Advance<T> advance(T result, long seen, List<Integer> slots) {
        return () -> {
            if (lastTaken[EVERYTHING] > seen) return Optional.empty();
            for (int slot : slots) {
                if (lastTaken[slot] > seen) return Optional.empty();
            }
            take(slots);
            return Optional.of(result);
        };
    }
}
