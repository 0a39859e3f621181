package org.prepago.server.api.http;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.audit.SandboxClock;
import org.prepago.server.sales.Reversals;
import org.prepago.server.sales.SandboxFaults;

/** The routes that exist only under {@code --sandbox}. */
final class SandboxRoutes {
    private SandboxRoutes() {}

    static List<Route> of(SandboxClock clock, SandboxFaults sandboxFaults, Reversals reversals) {
        return List.of(
                Route.put("/v1/sandbox/cues", Access.COUNTER, request -> {
                    Fields body = request.json().only("meter", "cues");
                    List<SandboxFaults.Cue> next = body.required("cues", body::texts).stream()
                            .map(SandboxFaults.Cue::ofWord)
                            .toList();
                    sandboxFaults.set(body.required("meter", body::textOrNumber), next);
                    return CompletableFuture.completedFuture(
                            Reply.ok(() -> Reply.object().put("waiting", next.size())));
                }),
                Route.get(
                        "/v1/sandbox/clock",
                        Access.ANYONE,
                        request -> clock.read().thenApply(SandboxRoutes::write)),
                Route.put("/v1/sandbox/clock", Access.COUNTER, request -> {
                    Fields body = request.json().only("now");
                    return clock.set(request.actor(), body.required("now", body::time))
                            // Background work could miss this time, if another soon followed.
                            .thenCompose(now -> reversals.restartWaitsAhead().thenApply(restarted -> now))
                            .thenApply(SandboxRoutes::write);
                }));
    }

    private static Reply write(Instant now) {
        return Reply.ok(() -> Reply.object().put("now", now.toString()));
    }
}
