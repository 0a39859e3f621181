package org.prepago.server.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.prepago.server.api.http.Access.OPERATOR;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.prepago.pricing.wording.Message;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.MeterImport.Status;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Key;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.api.routes.RegistrationRoutes.RegisteredReply;
import org.prepago.server.api.routes.RegistrationRoutes.Registration;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.imports.Imports;
import org.prepago.server.store.Json;
import org.prepago.server.store.Page;

/** Registering many meters at once, and collecting their profiles. */
@Section("Meters")
record ImportRoutes(Operations on) {
    @Route(
            value = "POST /v1/meter-imports",
            access = OPERATOR,
            key = Key.BY_METHOD,
            uploads = "application/json",
            reply = Imported.class,
            summary = "Registers many meters, all or none.")
    CompletableFuture<Reply> importAll(Request request, MeterImport body) {
        Imports.Order order = new Imports.Order(request.actor(), request.json().rows("meters"), RequestRules.IMPORTS);
        if (body.dryRun().orElse(false)) {
            int size = order.rows().size();
            return request.keyed()
                    .dryRun(
                            request,
                            () -> on.imports
                                    .check(order)
                                    .thenApply(warnings -> Reply.json(
                                            200,
                                            new Imported(
                                                    size, 0, warning(warnings, size), List.of(), Optional.empty()))));
        }
        return request.keyed()
                .keyOf(request)
                .thenCompose(key -> on.imports.register(order, key, warnings -> {}))
                .thenCompose(made -> made.map(id -> handOver(request, id))
                        .orElseGet(() -> request.keyed().keptReply(request)));
    }

    @Route(
            value = "GET /v1/meter-imports",
            access = OPERATOR,
            exactQuery = true,
            summary = "Lists the imports of meters, newest first.")
    @Command(value = "meters imports")
    CompletableFuture<Page<ImportRow>> list(Request request) {
        return on.imports
                .list(request.after(), request.limit())
                .thenApply(page -> page.map(it -> new ImportRow(
                        it.id(),
                        ChangeIds.timeOf(it.id()),
                        it.actor(),
                        it.status(),
                        it.meters(),
                        it.registered(),
                        it.problem())));
    }

    @Route(
            value = "GET /v1/meter-imports/{id}",
            access = OPERATOR,
            reply = Imported.class,
            summary = "Gives an import's profiles to whoever made it, or to an admin.")
    CompletableFuture<Reply> collect(Request request) {
        return handOver(request, request.path("id"));
    }

    private CompletableFuture<Reply> handOver(Request request, String id) {
        Optional<String> owner =
                Optional.of(request.actor()).filter(actor -> request.caller().role() != Role.ADMIN);
        return on.imports.profiles(id, owner, RequestRules.IMPORTS).thenCompose(profiles -> {
            byte[] json = json(profiles);
            Reply reply = Reply.file("application/json", () -> json);
            return request.isAbandoned()
                    ? CompletableFuture.completedFuture(reply)
                    : on.imports.noteCollected(id).thenApply(noted -> reply);
        });
    }

    // The meters' replies are JSON already, and as trees they would take several times the memory.
    private static byte[] json(Imports.Profiles profiles) {
        int size = profiles.of().meters();
        List<Message> warnings = new ArrayList<>();
        profiles.forEach(meter -> {
            if (meter.hasNonNull("warning"))
                warnings.add(Message.all(meter.path("warning").asText()));
        });
        ObjectNode reply = Json.MAPPER.valueToTree(new Imported(
                size,
                size,
                warning(warnings, size),
                List.of(),
                Optional.of(profiles.of().id())));
        ArrayNode meters = reply.putArray("meters");
        profiles.replies().forEach(line -> meters.addRawValue(new RawValue(line)));
        return (Json.write(reply) + "\n").getBytes(UTF_8);
    }

    private static Optional<Message> warning(List<Message> warnings, int meters) {
        Message share = Message.of("for {0} of the {1} meters, ", warnings.size(), meters);
        return warnings.stream().findFirst().map(warning -> Message.all(share, warning));
    }

    record MeterImport(List<Supplier<Registration>> meters, Optional<Boolean> dryRun) {}

    record Imported(
            int checked,
            int registered,
            Optional<Message> warning,
            List<RegisteredReply> meters,
            Optional<String> id) {}

    record ImportRow(
            String id, Instant at, String by, Status status, int meters, int registered, Optional<String> problem) {}
}
