package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.IssuedKey;
import org.prepago.server.access.Role;
import org.prepago.server.access.User;
import org.prepago.server.access.Users;
import org.prepago.server.books.Terminal;

/** Users and keys. */
final class AccessRoutes {
    private AccessRoutes() {}

    static List<Route> of(Users users, ApiKeys keys) {
        return List.of(
                Route.get(
                        "/v1/me",
                        Access.ANYONE,
                        request -> CompletableFuture.completedFuture(Reply.ok(() -> write(request.caller())))),
                Route.post("/v1/users", Access.ADMIN, request -> {
                    Fields body = request.json().only("id", "role", "free_kwh_limit");
                    User user = new User(
                            body.required("id", body::text),
                            Role.ofWord(body.required("role", body::text)),
                            body.kwh("free_kwh_limit").orElse(Energy.ZERO));
                    return users.add(request.actor(), user)
                            .thenApply(key -> Reply.created(() -> withKey(write(user), key)));
                }),
                Route.get(
                        "/v1/users",
                        Access.STAFF,
                        request -> users.list(request.after(), request.limit())
                                .thenApply(page -> Reply.page("users", page, AccessRoutes::write))),
                Route.patch("/v1/users/:id", Access.ADMIN, request -> {
                    Fields body = request.json().only("free_kwh_limit");
                    return users.setFreeLimit(
                                    request.actor(), request.path("id"), body.required("free_kwh_limit", body::kwh))
                            .thenApply(user -> Reply.ok(() -> write(user)));
                }),
                Route.get(
                        "/v1/keys",
                        Access.STAFF,
                        request -> keys.list(request.after(), request.limit())
                                .thenApply(page -> Reply.page("keys", page, AccessRoutes::write))),
                Route.post(
                        "/v1/keys/:id/rotation",
                        Access.ADMIN,
                        request -> keys.rotate(
                                        request.actor(),
                                        request.path("id"),
                                        request.jsonOrEmpty()
                                                .only("revoke")
                                                .flag("revoke")
                                                .orElse(false))
                                .thenApply(key -> Reply.created(() -> withKey(Reply.object(), key)))),
                Route.post(
                        "/v1/keys/:id/revocation",
                        Access.ADMIN,
                        request -> keys.revoke(request.actor(), request.path("id"))
                                .thenApply(key -> Reply.ok(() -> write(key)))));
    }

    static ObjectNode withKey(ObjectNode json, IssuedKey key) {
        json.put("key_id", key.id()).put("key", key.bearer());
        key.messageKey().ifPresent(hex -> json.put("iso8583_key", hex));
        return json;
    }

    private static ObjectNode write(User user) {
        return Reply.object()
                .put("id", user.id())
                .put("role", user.role().word())
                .put("free_kwh_limit", user.freeLimit().toPlainString());
    }

    private static ObjectNode write(ApiKeys.Listed key) {
        return write(key.caller()).put("revoked", key.revoked());
    }

    private static ObjectNode write(Caller caller) {
        return Reply.object()
                .put("key_id", caller.keyId())
                .put("role", caller.role().word())
                .put("holder", caller.holder())
                .put("terminal", caller.sellsAs().map(Terminal::id).orElse(null))
                .put("vendor", caller.sellsAs().map(Terminal::vendor).orElse(null));
    }
}
