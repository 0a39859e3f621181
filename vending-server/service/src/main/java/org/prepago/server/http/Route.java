package org.prepago.server.http;

import io.vertx.core.http.HttpMethod;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** One route under {@code /v1}. Its handler must not block. */
public final class Route {
    private static final int MAX_BODY = 64 * 1024;
    private static final int MAX_UPLOAD = 4 * 1024 * 1024;

    final HttpMethod method;
    final String path;
    final int maxBody;
    final Function<Request, CompletableFuture<Reply>> handler;

    private Route(HttpMethod method, String path, int maxBody, Function<Request, CompletableFuture<Reply>> handler) {
        this.method = method;
        this.path = path;
        this.maxBody = maxBody;
        this.handler = handler;
    }

    static Route get(String path, Function<Request, CompletableFuture<Reply>> handler) {
        return new Route(HttpMethod.GET, path, MAX_BODY, handler);
    }

    static Route post(String path, Function<Request, CompletableFuture<Reply>> handler) {
        return new Route(HttpMethod.POST, path, MAX_BODY, handler);
    }

    static Route put(String path, Function<Request, CompletableFuture<Reply>> handler) {
        return new Route(HttpMethod.PUT, path, MAX_BODY, handler);
    }

    /** A POST whose body may be a whole file. */
    static Route upload(String path, Function<Request, CompletableFuture<Reply>> handler) {
        return new Route(HttpMethod.POST, path, MAX_UPLOAD, handler);
    }
}
