package org.prepago.server.store.jdbc;

import java.util.concurrent.atomic.AtomicLong;

/** Numbers one connection's calls to its database, so that another thread can see that the same one is still waiting. */
final class RoundTrips {
    static final long NONE = 0;

    private final AtomicLong current = new AtomicLong(NONE);
    private long count;

    <T> T make(Session.SqlCall<T> call) {
        current.setOpaque(++count);
        try {
            return Session.attempt(call);
        } finally {
            current.setOpaque(NONE);
        }
    }

    long current() {
        return current.getOpaque();
    }
}
