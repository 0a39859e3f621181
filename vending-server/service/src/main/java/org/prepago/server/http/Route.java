package org.prepago.server.http;

import io.vertx.core.http.HttpMethod;
import java.util.concurrent.CompletableFuture;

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

    static Route post(String path, Access access, Handler handler) {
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

    /** A POST whose body may be a whole file. */
    static Route upload(String path, Access access, Handler handler) {
        return new Route(HttpMethod.POST, path, access, MAX_UPLOAD, handler);
    }

    /** As OpenAPI names it: {@code GET /v1/purchases/{id}}. */
    @Override
    public String toString() {
        return method + " " + path.replaceAll(":(\\w+)", "{$1}").replace("*", "{id}");
    }
}
