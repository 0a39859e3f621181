package org.prepago.server.http;

import java.time.Instant;
import java.util.List;
import org.prepago.server.clock.SandboxClock;

/** The routes that exist only under {@code --sandbox}. */
public final class SandboxRoutes {
    private SandboxRoutes() {}

    public static List<Route> of(SandboxClock clock) {
        return List.of(
                Route.get("/v1/sandbox/clock", request -> clock.read().thenApply(SandboxRoutes::write)),
                Route.put("/v1/sandbox/clock", request -> {
                    Fields body = request.json().only("now");
                    return clock.set(request.caller().id(), body.required("now", body::time))
                            .thenApply(SandboxRoutes::write);
                }));
    }

    private static Reply write(Instant now) {
        return Reply.ok(() -> Reply.object().put("now", now.toString()));
    }
}
