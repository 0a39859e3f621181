package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.store.Refusal;
import org.prepago.server.verification.proofs.AuditTrail;
import org.prepago.server.verification.proofs.Entry;
import org.prepago.server.verification.proofs.Evidence;

/** The audit log, and evidence from it. */
final class AuditRoutes {
    private AuditRoutes() {}

    static List<Route> of(AuditTrail log) {
        return List.of(
                Route.get(
                        "/v1/audit/entries",
                        Access.STAFF,
                        request -> log.entries(request.serialAfter(), request.limit())
                                .thenApply(page -> Reply.page("entries", page, AuditRoutes::write))),
                Route.get(
                        "/v1/audit/entries/:id/proof",
                        Access.STAFF,
                        request -> reply(log.inclusion(request.path("id")))),
                Route.get("/v1/audit/checkpoint", Access.STAFF, request -> reply(log.checkpoint())),
                Route.get("/v1/audit/consistency", Access.STAFF, request -> reply(log.consistency(fromSize(request)))),
                Route.get(
                        "/v1/audit/key",
                        Access.STAFF,
                        request -> CompletableFuture.completedFuture(
                                Reply.ok(() -> Reply.object().put("public_key", log.publicKey())))),
                Route.enquiry(
                        "/v1/audit/verifications",
                        Access.STAFF,
                        request -> log.verify().thenApply(verdict -> Reply.ok(verdict::toJson))));
    }

    private static long fromSize(Request request) {
        return request.query("from_size")
                .filter(text -> text.matches("[0-9]{1,18}"))
                .map(Long::valueOf)
                .orElseThrow(() -> Refusal.invalid("from_size must be the size of a kept checkpoint"));
    }

    private static CompletableFuture<Reply> reply(CompletableFuture<? extends Evidence> evidence) {
        return evidence.thenApply(found -> Reply.ok(found::toJson));
    }

    private static ObjectNode write(Entry entry) {
        return Reply.object()
                .put("number", entry.number().orElseThrow())
                .put("id", entry.id())
                .put("kind", entry.kind())
                .put("actor", entry.actor())
                .put("at", entry.at().toString())
                .put("entry", entry.text());
    }
}
