package org.prepago.server.api.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.KeptReplies;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.audit.repeats.Repeats;
import org.prepago.server.sales.Sales;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;

/** The ways in which a route honours {@code Idempotency-Key}. Without the header, each just makes the change. */
public final class Keyed {
    private final Repeats repeats;
    private final Sales sales;

    Keyed(Repeats repeats, Sales sales) {
        this.repeats = repeats;
        this.sales = sales;
    }

    /** A repeat gets the first reply. */
    public CompletableFuture<Reply> once(Request request, Supplier<CompletableFuture<Reply>> change) {
        return once(request, request::fingerprint, change);
    }

    /** The same, for a body with a secret, whose stored fingerprint is made with a mask in that field's place. */
    public CompletableFuture<Reply> onceMasking(
            Request request, String field, String mask, Supplier<CompletableFuture<Reply>> change) {
        return once(request, () -> request.fingerprintMasking(field, mask), change);
    }

    /** The same, for a body that is not JSON. */
    public CompletableFuture<Reply> onceForText(
            Request request, String text, Supplier<CompletableFuture<Reply>> change) {
        return once(request, () -> Fingerprints.ofText(request.address(), text), change);
    }

    private CompletableFuture<Reply> once(
            Request request, Supplier<byte[]> fingerprint, Supplier<CompletableFuture<Reply>> change) {
        Optional<KeyedRequest> keyed = keyed(request, KeyedRequest.EVERYWHERE, fingerprint);
        if (keyed.isEmpty()) return change.get();
        return repeats.once(
                keyed.get(),
                () -> sales.checkKeyIsFree(request.caller(), request.requiredKey())
                        .thenCompose(free -> change.get()),
                reply -> Optional.of(encode(reply)),
                kept -> CompletableFuture.completedFuture(decode(kept.orElseThrow(Keyed::erased))));
    }

    /** For an operation that knows its own repeats, and answers them with how things stand now. */
    public <T> CompletableFuture<T> repeatable(
            Request request, String scope, Supplier<CompletableFuture<T>> operation) {
        return once(request, scope, operation, result -> Optional.empty(), kept -> operation.get());
    }

    /** As {@link Repeats#once}. */
    public <T> CompletableFuture<T> once(
            Request request,
            String scope,
            Supplier<CompletableFuture<T>> first,
            Function<T, Optional<byte[]>> toKeep,
            Function<Optional<byte[]>, CompletableFuture<T>> again) {
        return keyed(request, scope, request::fingerprint)
                .map(keyed -> repeats.once(keyed, first, toKeep, again))
                .orElseGet(first);
    }

    /** For work of many transactions that is safe to run again. Its key is used only once it has finished. */
    public CompletableFuture<Reply> afterwards(
            Request request, Database database, Supplier<CompletableFuture<Reply>> work) {
        return request.idempotencyKey()
                .map(key -> sales.checkKeyIsFree(request.caller(), key)
                        .thenCompose(free ->
                                database.read(tx -> KeyedRequest.isTaken(tx, request.actor(), new IdempotencyKey(key))))
                        .thenCompose(taken -> taken
                                ? once(request, work)
                                : dryRun(request, work)
                                        .thenCompose(reply ->
                                                once(request, () -> CompletableFuture.completedFuture(reply)))))
                .orElseGet(work);
    }

    /** For an operation that takes the key itself. */
    public CompletableFuture<Optional<KeyedRequest>> keyOf(Request request) {
        Optional<KeyedRequest> keyed = keyed(request, KeyedRequest.EVERYWHERE, request::fingerprint);
        if (keyed.isEmpty()) return CompletableFuture.completedFuture(keyed);
        return sales.checkKeyIsFree(request.caller(), request.requiredKey()).thenApply(free -> keyed);
    }

    /** For a request that is known to be a repeat. */
    public CompletableFuture<Reply> keptReply(Request request) {
        return once(request, () -> CompletableFuture.failedFuture(erased()));
    }

    /** A trial does not use its key up. */
    public CompletableFuture<Reply> dryRun(Request request, Supplier<CompletableFuture<Reply>> trial) {
        return keyed(request, KeyedRequest.EVERYWHERE, request::fingerprint)
                .map(keyed -> repeats.check(keyed).thenCompose(free -> trial.get()))
                .orElseGet(trial);
    }

    private static Optional<KeyedRequest> keyed(Request request, String scope, Supplier<byte[]> fingerprint) {
        return request.idempotencyKey()
                .map(key -> new KeyedRequest(request.actor(), new IdempotencyKey(key), scope, fingerprint.get()));
    }

    private static byte[] encode(Reply reply) {
        byte[] json = reply.body().get();
        return ByteBuffer.allocate(Integer.BYTES + json.length)
                .putInt(reply.status().code())
                .put(json)
                .array();
    }

    private static Reply decode(byte[] kept) {
        return new Reply(
                HttpResponseStatus.valueOf(ByteBuffer.wrap(kept).getInt()),
                Reply.JSON,
                () -> Arrays.copyOfRange(kept, Integer.BYTES, kept.length));
    }

    private static Refusal erased() {
        return new Refusal(
                Code.ALREADY_EXISTS,
                "this request was carried out more than {0} hours ago, so its reply is no longer kept;"
                        + " nothing was done again",
                KeptReplies.KEPT.toHours());
    }
}
