package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.OneOf;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.webhooks.Topic;
import org.prepago.server.webhooks.Webhooks;

/** Webhooks. Only an admin has them, because a sale's message holds its tokens. */
@Section("Webhooks")
record WebhookRoutes(Operations on) {
    @Route(
            value = "POST /v1/webhooks",
            access = ADMIN,
            status = 201,
            summary = "Adds a receiver, and gives the secret that signs its messages.")
    @Command(value = "webhooks add", secret = "Saves the secret in a new file.", takes = """
            URL: Where messages are posted.
            [EVENT...] > events: The kinds of event that it wants. Default: all.
            """)
    CompletableFuture<AddedWebhook> add(Request request, NewWebhook body) {
        List<Topic> topics = body.events()
                .map(words -> words.stream().map(Topic::ofWord).toList())
                .orElse(List.of(Topic.values()));
        return on.webhooks
                .add(request.actor(), body.url(), topics)
                .thenApply(added -> new AddedWebhook(WebhookReply.of(added.listed()), added.secret()));
    }

    @Route(
            value = "GET /v1/webhooks",
            access = ADMIN,
            summary = "Lists the receivers, with their waiting messages and last faults.")
    @Command(value = "webhooks list", columns = "id url waiting given_up last_fault events state paused_until")
    CompletableFuture<List<WebhookReply>> list() {
        return on.webhooks
                .list()
                .thenApply(all -> all.stream().map(WebhookReply::of).toList());
    }

    @Route(value = "DELETE /v1/webhooks/{id}", access = ADMIN, summary = "Removes a receiver.")
    @Command(value = "webhooks remove", takes = "ID: From 'webhooks list'.")
    CompletableFuture<WebhookReply> remove(Request request) {
        return on.webhooks.remove(request.actor(), request.path("id")).thenApply(WebhookReply::of);
    }

    @Route(
            value = "POST /v1/webhooks/{id}/retry",
            access = ADMIN,
            summary = "Sends a receiver's waiting messages again now.")
    @Command(value = "webhooks retry", takes = "ID: From 'webhooks list'.")
    CompletableFuture<WebhookReply> retry(Request request) {
        return on.webhooks.retry(request.actor(), request.path("id")).thenApply(WebhookReply::of);
    }

    record NewWebhook(String url, Optional<List<String>> events) {}

    record AddedWebhook(@JsonUnwrapped WebhookReply webhook, String secret) {}

    record WebhookReply(
            String id,
            String url,
            @OneOf("active paused stopped") String state,
            @Nullable Instant pausedUntil,
            long waiting,
            long givenUp,
            @Nullable String lastFault,
            List<String> events) {
        static WebhookReply of(Webhooks.Listed listed) {
            return new WebhookReply(
                    listed.webhook().id(),
                    listed.webhook().url().toString(),
                    listed.hold().state(),
                    listed.hold().pausedUntil().orElse(null),
                    listed.waiting(),
                    listed.givenUp(),
                    listed.lastFault().orElse(null),
                    listed.webhook().topics().stream().map(Topic::word).toList());
        }
    }
}
