package org.prepago.server.api.http;

import java.util.List;
import org.prepago.server.access.Passwords;
import org.prepago.server.access.Sessions;

/** Letting people in to the web console, and locking them out. */
final class SignInRoutes {
    private SignInRoutes() {}

    static List<Route> of(Sessions sessions, Passwords passwords) {
        return List.of(
                Route.post("/v1/sign-in-links", Access.ADMIN, request -> {
                    String origin = Origins.of(request.context().request());
                    return sessions.issueLink(request.actor(), login(request))
                            .thenApply(link -> Reply.created(() -> Reply.object()
                                    .put("login", link.login())
                                    .put("link", origin + link.path())
                                    .put("expires_at", link.expires().toString())));
                }),
                Route.post(
                        "/v1/sign-in-revocations",
                        Access.ADMIN,
                        request -> passwords
                                .revoke(request.actor(), login(request))
                                .thenApply(
                                        login -> Reply.ok(() -> Reply.object().put("login", login)))));
    }

    private static String login(Request request) {
        Fields body = request.json().only("login");
        return body.required("login", body::text);
    }
}
