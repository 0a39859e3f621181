package org.prepago.server.audit;

import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** Runs a small audited change in a transaction of its own, at the billing clock's time. */
public final class ChangeRecorder {
    private final Database database;
    private final AuditLog audit;
    private final Function<Transaction, Instant> clock;

    public ChangeRecorder(Database database, AuditLog audit, Function<Transaction, Instant> clock) {
        this.database = database;
        this.audit = audit;
        this.clock = clock;
    }

    /** Work that adds no row, such as the repeat of a request, leaves no entry. */
    public <T> CompletableFuture<T> write(String kind, String actor, Function<Change, T> work) {
        return database.write(tx -> audit.record(tx, kind, actor, clock.apply(tx), work));
    }

    public <T> CompletableFuture<T> read(Function<Transaction, T> work) {
        return database.read(work);
    }

    public Instant now(Transaction tx) {
        return clock.apply(tx);
    }
}
