package org.prepago.server.api.http;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** The memory that request bodies may take together, and the time that each may take to arrive. */
public final class Bodies {
    public static final int MAX_BODY = 64 * 1024;
    public static final int MAX_UPLOAD = 16 * 1024 * 1024;

    /** This much of each body is not counted, so that a sale never needs room. The limit on connections bounds it. */
    static final int FREE_BYTES = 4 << 10;

    /** A body must grow by this much, or end, within each pause. */
    static final int LEAST_PROGRESS = 16 << 10;

    private static final int ROOM_FOR_UPLOADS = 64 << 20;
    private static final int ROOM_FOR_OTHERS = 16 << 20;

    final Duration longestPause;
    final Duration longest;
    private final Semaphore uploads = new Semaphore(ROOM_FOR_UPLOADS);
    private final Semaphore others = new Semaphore(ROOM_FOR_OTHERS);
    private CompletableFuture<Boolean> lastFileDone = CompletableFuture.completedFuture(true);

    public Bodies() {
        this(Duration.ofSeconds(30), Duration.ofMinutes(10));
    }

    Bodies(Duration longestPause, Duration longest) {
        this.longestPause = longestPause;
        this.longest = longest;
    }

    /** @param limit the most bytes that the route takes */
    public IncomingBody of(RoutingContext context, int limit) {
        return new IncomingBody(this, context, limit, limit > MAX_BODY ? uploads : others);
    }

    /** Completes when the files that came earlier are done. One is worked on at a time, since parsing multiplies its size. */
    synchronized CompletableFuture<Boolean> turnOfFile(CompletableFuture<Boolean> done) {
        CompletableFuture<Boolean> turn = lastFileDone;
        lastFileDone = done;
        return turn;
    }

    /** Reads and drops what is left of a body, so that the client gets to read its reply, but not for ever. */
    public void dropRest(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (request.isEnded()) return;
        Vertx vertx = context.vertx();
        long timer = vertx.setTimer(longestPause.toMillis(), late -> {
            if (!request.isEnded()) request.connection().close();
        });
        request.handler(null).endHandler(end -> vertx.cancelTimer(timer)).resume();
    }
}
