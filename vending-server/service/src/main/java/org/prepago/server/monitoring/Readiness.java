package org.prepago.server.monitoring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.prepago.server.keys.SoftwareModule;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;

/** Whether a server can sell. It can without its broker: the tokens are on the receipt, and wait in the outbox. */
public final class Readiness {
    private static final int PATIENCE_SECONDS = 5;

    private final WatchedDatabase database;
    private final BooleanSupplier brokerConnected;

    public Readiness(WatchedDatabase database, BooleanSupplier brokerConnected) {
        this.database = database;
        this.brokerConnected = brokerConnected;
    }

    /** Fails with a refusal unless it can sell, and otherwise says whether the broker is connected. */
    public CompletableFuture<Boolean> check() {
        // A server that is taken out of service gets no more sales, so only a write of its own can show that it has
        // recovered.
        CompletableFuture<Boolean> probe =
                database.lastWriteFailed() ? database.probe() : database.read(SoftwareModule::isInstalled);
        return probe.copy().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).handle((done, failure) -> {
            if (failure == null) return brokerConnected.getAsBoolean();
            throw new Refusal(
                    Code.UNAVAILABLE, "the database cannot be " + (database.lastWriteFailed() ? "written" : "read"));
        });
    }
}
