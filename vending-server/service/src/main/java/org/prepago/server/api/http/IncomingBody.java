package org.prepago.server.api.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.prepago.pricing.wording.Message;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/** One request's body. It takes room as it arrives, and holds that until {@link #release}. For the connection's thread. */
public final class IncomingBody {
    private final Bodies bodies;
    private final RoutingContext context;
    private final Vertx vertx;
    private final HttpServerRequest request;
    private final int limit;
    private final Semaphore room;
    private final Promise<byte[]> whole = Promise.promise();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private Buffer kept = Buffer.buffer();
    private int size;
    private int held;
    private long pauseTimer = -1;

    IncomingBody(Bodies bodies, RoutingContext context, int limit, Semaphore room) {
        this.bodies = bodies;
        this.context = context;
        this.vertx = context.vertx();
        this.request = context.request();
        this.limit = limit;
        this.room = room;
    }

    // Vert.x's own body handler would decode whatever calls itself a form, and that is how curl labels JSON by default.
    public Future<byte[]> read() {
        if (request.isEnded()) return Future.succeededFuture(new byte[0]);
        long deadline = vertx.setTimer(
                bodies.longest.toMillis(),
                late -> giveUp(Message.of("the body did not arrive within {0} s", bodies.longest.toSeconds())));
        awaitProgress();
        request.handler(chunk -> {
                    count(chunk.length());
                    keep(chunk);
                })
                .endHandler(end -> whole.tryComplete(kept.getBytes()))
                .exceptionHandler(failure -> whole.tryFail(Refusal.invalid("the connection ended before the body did")))
                .resume();
        return whole.future()
                .andThen(ended -> {
                    vertx.cancelTimer(deadline);
                    vertx.cancelTimer(pauseTimer);
                    // The request's handlers hold on to this object for as long as the client stays.
                    kept = Buffer.buffer(0);
                    if (ended.failed()) release();
                })
                .compose(this::inTurn);
    }

    private Future<byte[]> inTurn(byte[] bytes) {
        if (size <= Bodies.MAX_BODY) return Future.succeededFuture(bytes);
        return Future.fromCompletionStage(bodies.turnOfFile(released), vertx.getOrCreateContext())
                .map(bytes);
    }

    private void count(int bytes) {
        if (whole.future().isComplete()) return;
        int before = size;
        size += bytes;
        int needed = Math.max(0, size - Bodies.FREE_BYTES) - held;
        if (size > limit) {
            whole.fail(new Refusal(Code.TOO_LARGE, "the body is over this route's limit of {0} bytes", limit));
        } else if (!room.tryAcquire(needed)) {
            whole.fail(new Refusal(Code.UNAVAILABLE, "the server has too many uploads under way; nothing was changed"));
        } else {
            held += needed;
            if (size / Bodies.LEAST_PROGRESS > before / Bodies.LEAST_PROGRESS) awaitProgress();
        }
    }

    private void keep(Buffer chunk) {
        if (!whole.future().isComplete()) kept.appendBuffer(chunk);
    }

    private void awaitProgress() {
        vertx.cancelTimer(pauseTimer);
        pauseTimer = vertx.setTimer(
                bodies.longestPause.toMillis(),
                late -> giveUp(Message.of(
                        "less than {0} bytes of the body came in {1} s",
                        Bodies.LEAST_PROGRESS, bodies.longestPause.toSeconds())));
    }

    private void giveUp(Message cause) {
        context.response().putHeader("Connection", "close");
        context.addEndHandler(answered -> request.connection().close());
        whole.tryFail(new Refusal(Code.TOO_SLOW, "{0}; nothing was changed", cause));
    }

    /** Gives its room and its turn back. Call it once the work on the body is over, even if the client left before that. */
    public void release() {
        room.release(held);
        held = 0;
        released.complete(true);
    }
}
