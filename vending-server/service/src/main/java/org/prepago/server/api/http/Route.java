package org.prepago.server.api.http;

import io.vertx.core.http.HttpMethod;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One route under {@code /v1}. Its handler must not block. */
public final class Route {
    public static final int MAX_BODY = 64 * 1024;
    public static final int MAX_UPLOAD = 16 * 1024 * 1024;

    final HttpMethod method;
    final String path;
    final Access access;
    final int maxBody;
    final Handler handler;

    interface Handler {
        CompletableFuture<Reply> apply(Request request);
    }

    private Route(HttpMethod method, String path, Access access, int maxBody, Handler handler) {
        this.method = method;
        this.path = path;
        this.access = access;
        this.maxBody = maxBody;
        this.handler = handler;
    }

    static Route get(String path, Access access, Handler handler) {
        return new Route(HttpMethod.GET, path, access, MAX_BODY, handler);
    }

    /** A change, which is made once for each idempotency key. With a key, the handler runs in the key's transaction. */
    static Route post(String path, Access access, Handler handler) {
        return selfKeyed(path, access, request -> request.keyed().once(request, () -> handler.apply(request)));
    }

    /** A change that is safe to repeat as it is, and whose key counts only within a scope. */
    static Route repeatable(String path, Access access, Function<Request, String> scope, Handler handler) {
        return selfKeyed(
                path,
                access,
                request -> request.keyed().repeatable(request, scope.apply(request), () -> handler.apply(request)));
    }

    /** A change whose handler sees to the key, because part of its work must be outside the key's transaction. */
    static Route selfKeyed(String path, Access access, Handler handler) {
        return new Route(HttpMethod.POST, path, access, MAX_BODY, handler);
    }

    /** A POST that changes nothing, and so ignores a key. */
    static Route enquiry(String path, Access access, Handler handler) {
        return new Route(HttpMethod.POST, path, access, MAX_BODY, handler);
    }

    static Route put(String path, Access access, Handler handler) {
        return new Route(HttpMethod.PUT, path, access, MAX_BODY, handler);
    }

    static Route patch(String path, Access access, Handler handler) {
        return new Route(HttpMethod.PATCH, path, access, MAX_BODY, handler);
    }

    static Route delete(String path, Access access, Handler handler) {
        return new Route(HttpMethod.DELETE, path, access, MAX_BODY, handler);
    }

    /** The same, with a body that may be a whole file. */
    Route takingAFile() {
        return new Route(method, path, access, MAX_UPLOAD, handler);
    }

    /** As OpenAPI names it: {@code GET /v1/purchases/{id}}. */
    @Override
    public String toString() {
        return method + " " + path.replaceAll(":(\\w+)", "{$1}").replace("*", "{id}");
    }
}
