package org.prepago.server.audit.repeats;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/** Carries out a request once for each key. The key, the change and the reply commit together, or none of them does. */
public final class Repeats {
    private final JoiningDatabase database;
    private final KeptReplies replies;

    /** @param database the one that every operation uses */
    public Repeats(JoiningDatabase database, KeptReplies replies) {
        this.database = database;
        this.replies = replies;
    }

    /**
     * The operations run inside the key's transaction, so they must be quick, and stay on its thread.
     *
     * @param first carries the request out
     * @param toKeep what of its result a repeat will need, if anything
     * @param again answers a repeat, from what was kept unless that has been erased
     */
    public <T> CompletableFuture<T> once(
            KeyedRequest request,
            Supplier<CompletableFuture<T>> first,
            Function<T, Optional<byte[]>> toKeep,
            Function<Optional<byte[]>, CompletableFuture<T>> again) {
        return database.write(tx -> {
            if (!request.takeKey(tx)) return database.within(tx, () -> again.apply(replies.find(tx, request.place())));
            T result = PersonalRequests.noting(tx, request.place(), () -> database.within(tx, first));
            toKeep.apply(result).ifPresent(reply -> replies.keep(tx, request.place(), reply));
            return result;
        });
    }

    /** For a key whose scope is {@link KeyedRequest#EVERYWHERE}. It refuses one that another request has used. */
    public CompletableFuture<Boolean> isRepeat(KeyedRequest request) {
        return database.read(request::isRepeat);
    }

    /** For a dry run: refuses a key that another request has used, and leaves a free one free. */
    public CompletableFuture<Boolean> check(KeyedRequest request) {
        return database.read(tx -> {
            request.checkNotReused(tx);
            return true;
        });
    }
}
