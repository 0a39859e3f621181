package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.prepago.server.webhooks.Topic;
import org.prepago.server.webhooks.Webhooks;

/** Webhooks. Only an admin has them, because a sale's message holds its tokens. */
final class WebhookRoutes {
    private WebhookRoutes() {}

    static List<Route> of(Webhooks webhooks) {
        return List.of(
                Route.post("/v1/webhooks", Access.ADMIN, request -> {
                    Fields body = request.json().only("url", "events");
                    List<Topic> topics = body.texts("events")
                            .map(words -> words.stream().map(Topic::ofWord).toList())
                            .orElse(List.of(Topic.values()));
                    return webhooks.add(request.actor(), body.required("url", body::text), topics)
                            .thenApply(added ->
                                    Reply.created(() -> write(added.listed()).put("secret", added.secret())));
                }),
                Route.get(
                        "/v1/webhooks",
                        Access.ADMIN,
                        request -> webhooks.list().thenApply(all -> Reply.list("webhooks", all, WebhookRoutes::write))),
                Route.delete(
                        "/v1/webhooks/:id",
                        Access.ADMIN,
                        request -> webhooks.remove(request.actor(), request.path("id"))
                                .thenApply(listed -> Reply.ok(() -> write(listed)))),
                Route.post(
                        "/v1/webhooks/:id/retry",
                        Access.ADMIN,
                        request -> webhooks.retry(request.actor(), request.path("id"))
                                .thenApply(listed -> Reply.ok(() -> write(listed)))));
    }

    private static ObjectNode write(Webhooks.Listed listed) {
        ObjectNode json = Reply.object()
                .put("id", listed.webhook().id())
                .put("url", listed.webhook().url().toString())
                .put("state", listed.hold().state())
                .put(
                        "paused_until",
                        listed.hold().pausedUntil().map(Instant::toString).orElse(null))
                .put("waiting", listed.waiting())
                .put("given_up", listed.givenUp())
                .put("last_fault", listed.lastFault().orElse(null));
        listed.webhook().topics().stream().map(Topic::word).forEach(json.putArray("events")::add);
        return json;
    }
}
