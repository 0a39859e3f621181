package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.keychange.KeyChangeProgress;
import org.prepago.server.tokens.keychange.KeyChanges;

/** Key changes, for one meter or many. */
final class KeyChangeRoutes {
    private KeyChangeRoutes() {}

    static List<Route> of(KeyChanges keyChanges) {
        return List.of(
                Route.selfKeyed(
                                "/v1/key-changes",
                                Access.ADMIN,
                                request -> order(keyChanges, request)
                                        .thenApply(progress -> Reply.created(() -> write(progress))))
                        .takingAFile(),
                Route.get(
                        "/v1/key-changes/:id",
                        Access.STAFF,
                        request -> keyChanges
                                .progress(request.path("id"))
                                .thenApply(progress -> Reply.ok(() -> write(progress)))));
    }

    private static CompletableFuture<KeyChangeProgress> order(KeyChanges keyChanges, Request request) {
        KeyChanges.Request order = read(request);
        return request.keyed()
                .repeatable(request, "key changes", () -> keyChanges.order(request.actor(), order))
                .thenCompose(keyChanges::begin);
    }

    private static KeyChanges.Request read(Request request) {
        Fields body = request.json().only("meters", "base_year");
        // The whole fleet is asked for by name, so that a forgotten field can't rekey every meter.
        boolean fleet = body.isText("meters") && body.text("meters").equals(Optional.of("all"));
        Optional<List<String>> meters = fleet || body.isText("meters") ? Optional.empty() : body.texts("meters");
        if (!fleet && meters.orElse(List.of()).isEmpty())
            throw body.invalid("meters", "must be a list of meter numbers, or \"all\"");
        Optional<BaseDate> base = body.integer("base_year", 0, 9999)
                .map(year -> Refusal.ifInvalid("base_year", () -> BaseDate.ofYear(year)));
        return new KeyChanges.Request(meters, base, request.idempotencyKey());
    }

    private static ObjectNode write(KeyChangeProgress progress) {
        return Reply.object()
                .put("id", progress.order().id())
                .put("at", progress.order().at().toString())
                .put(
                        "base_year",
                        progress.order().baseDate().map(BaseDate::year).orElse(null))
                .put("queued", progress.queued())
                .put("pending", progress.pending())
                .put("handed_over", progress.handedOver())
                .put("confirmed", progress.confirmed());
    }
}
