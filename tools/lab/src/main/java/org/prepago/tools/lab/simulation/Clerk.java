package org.prepago.tools.lab.simulation;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.prepago.server.installation.Operations;

/** A member of the utility's staff, who sees one errand through before starting the next. */
final class Clerk {
    static final String REASON = "simulated";

    final Client line;
    final BooksModel books;

    private int serial;
    private boolean waiting;
    private boolean closed;

    Clerk(Client line, BooksModel books) {
        this.line = line;
        this.books = books;
    }

    /** Each seed picks its own pace, so that some are mostly sales and others mostly errands. */
    void work(RunContext context, SeededRandom random, Runnable nextErrand) {
        int longestPause = random.between(4000, 30_000);
        context.queue.every(() -> random.between(1, longestPause), () -> {
            if (context.isBusy() && !waiting && !closed) nextErrand.run();
        });
    }

    <T> Errand<T> errand(String what, BiFunction<Operations, String, CompletableFuture<T>> operation) {
        waiting = true;
        return new Errand<>(this, line.name() + "-" + ++serial, what, operation);
    }

    void finished() {
        waiting = false;
    }

    void close() {
        closed = true;
    }
}
