package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.lifecycle.ContractRequest;
import org.prepago.server.lifecycle.ContractRequests;

/** The requests that begin and end Ecuador's contracts. */
final class ContractRequestRoutes {
    private ContractRequestRoutes() {}

    static List<Route> of(ContractRequests requests) {
        return List.of(
                Route.post(
                        "/v1/contract-requests",
                        Access.OPERATOR,
                        request -> take(requests, request).thenApply(made -> Reply.created(() -> write(made)))),
                Route.get(
                        "/v1/contract-requests",
                        Access.STAFF,
                        request -> requests.list(request.query("status"), request.after(), request.limit())
                                .thenApply(page -> Reply.page("requests", page, ContractRequestRoutes::write))),
                Route.get(
                        "/v1/contract-requests/:id",
                        Access.STAFF,
                        request -> requests.get(request.path("id")).thenApply(found -> Reply.ok(() -> write(found)))),
                Route.post("/v1/contract-requests/:id/answer", Access.OPERATOR, request -> {
                    Fields body = request.json().only("accepted", "ground", "reason");
                    if (body.required("accepted", body::flag) == body.has("ground"))
                        throw body.invalid("ground", "goes with a refusal, and only with one");
                    return requests.answer(
                                    request.actor(), request.path("id"), body.text("ground"), body.words("reason"))
                            .thenApply(answered -> Reply.ok(() -> write(answered)));
                }));
    }

    private static CompletableFuture<ContractRequest> take(ContractRequests requests, Request request) {
        Fields body = request.json();
        return switch (body.required("kind", body::text)) {
            case "join" ->
                requests.toJoin(
                        request.actor(),
                                body.only("kind", "customer", "new_customer", "made_on")
                                        .required("customer", body::words),
                        body.flag("new_customer").orElse(false), body.date("made_on"));
            case "leave" ->
                requests.toLeave(
                        request.actor(),
                        body.only("kind", "contract", "made_on").required("contract", body::text),
                        body.date("made_on"));
            default -> throw body.invalid("kind", "must be join or leave");
        };
    }

    private static ObjectNode write(ContractRequest request) {
        return Reply.object()
                .put("id", request.id())
                .put("kind", request.kind())
                .put("customer", request.customer())
                .put("contract", request.contract().orElse(null))
                .put("made_on", request.madeOn().toString())
                .put("due_on", request.dueOn().map(LocalDate::toString).orElse(null))
                .put("status", request.status())
                .put(
                        "answered_on",
                        request.answeredOn().map(LocalDate::toString).orElse(null))
                .put("late", request.isLate())
                .put("ground", request.ground().orElse(null))
                .put("reason", request.reason().orElse(null));
    }
}
