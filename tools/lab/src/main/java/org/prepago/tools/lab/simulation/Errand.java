package org.prepago.tools.lab.simulation;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.installation.Operations;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;

/**
 * A clerk's request, repeated under one idempotency key as a route would take it. Each has an actor of its own, by which
 * its entry is found in the audit log.
 */
final class Errand<T> {
    private final Clerk clerk;
    private final String actor;
    private final String what;
    private final BiFunction<Operations, String, CompletableFuture<T>> operation;
    private BiFunction<Operations, T, CompletableFuture<?>> sequel =
            (server, value) -> CompletableFuture.completedFuture(value);
    private Function<Operations, CompletableFuture<?>> check = server -> CompletableFuture.completedFuture(true);
    private BooleanSupplier isNeedless = () -> false;
    private Consumer<T> onReply = value -> {};
    private Optional<T> result = Optional.empty();
    private Optional<Refusal> refusal = Optional.empty();
    private boolean committed;

    /** @param operation takes the actor */
    Errand(Clerk clerk, String actor, String what, BiFunction<Operations, String, CompletableFuture<T>> operation) {
        this.clerk = clerk;
        this.actor = actor;
        this.what = what;
        this.operation = operation;
    }

    /** What the server checks before the key's transaction. */
    Errand<T> precededBy(Function<Operations, CompletableFuture<?>> check) {
        this.check = check;
        return this;
    }

    /** What the server does after the key's transaction, and before it replies. */
    Errand<T> followedBy(BiFunction<Operations, T, CompletableFuture<?>> sequel) {
        this.sequel = sequel;
        return this;
    }

    /** When it may be answered without a change. */
    Errand<T> needlessIf(BooleanSupplier isNeedless) {
        this.isNeedless = isNeedless;
        return this;
    }

    Errand<T> onReply(Consumer<T> onReply) {
        this.onReply = onReply;
        return this;
    }

    /**
     * @param kind that of its audit entry
     * @param effect brings the model up to date, in the order of commit
     */
    void send(String kind, BiConsumer<T, Commit> effect) {
        clerk.books.expect(actor, kind, commit -> {
            Invariant.PAID_ONCE_CREDITED_ONCE.require(!committed, "%s was carried out twice", this);
            committed = true;
            effect.accept(result.orElseThrow(), commit);
        });
        clerk.line.ask(what, (server, caller) -> serve(server, caller.id())).then(answer -> {
            Invariant.PAID_ONCE_CREDITED_ONCE.require(
                    answer.given().isPresent() ? committed || isNeedless.getAsBoolean() : !committed,
                    "%s was %s, which the books contradict",
                    this,
                    answer.given().isPresent() ? "accepted" : "refused");
            clerk.finished();
            answer.given().ifPresent(onReply);
        });
    }

    private CompletableFuture<T> serve(Operations server, String caller) {
        KeyedRequest keyed = new KeyedRequest(
                caller, new IdempotencyKey(actor), KeyedRequest.EVERYWHERE, what.getBytes(StandardCharsets.UTF_8));
        return check.apply(server)
                .thenCompose(checked -> server.repeats.once(
                        keyed,
                        () -> carryOut(server),
                        value -> Optional.empty(),
                        kept -> CompletableFuture.completedFuture(result.orElseThrow())))
                .thenCompose(value -> sequel.apply(server, value).thenApply(done -> value));
    }

    // A refusal leaves the key free. It is made final here, so that a late copy can't act after the clerk has moved on.
    private CompletableFuture<T> carryOut(Operations server) {
        if (refusal.isPresent()) throw refusal.get();
        try {
            CompletableFuture<T> done = operation.apply(server, actor);
            // There is one thread, so waiting would hang the run.
            if (!done.isDone()) throw new IllegalStateException(this + " left its key's transaction");
            result = Optional.of(Database.await(done));
            return CompletableFuture.completedFuture(result.get());
        } catch (Refusal refused) {
            refusal = Optional.of(refused);
            throw refused;
        }
    }

    @Override
    public String toString() {
        return "request " + actor + " (" + what + ")";
    }
}
