package org.prepago.server.api.http;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The OpenAPI document and its viewer. They need no key, and load nothing from anywhere else. */
final class ApiDocuments {
    static final Map<String, Reply> VIEWER = Map.of(
            "/docs", own("text/html; charset=utf-8", "docs.html"),
            "/docs/viewer.js", own("text/javascript", "viewer.js"),
            "/docs/swagger-ui.js", swagger("text/javascript", "swagger-ui-bundle.js"),
            "/docs/swagger-ui.css", swagger("text/css", "swagger-ui.css"));

    private final List<Endpoint> endpoints;
    private @Nullable CompletableFuture<Reply> document;

    ApiDocuments(List<Endpoint> endpoints) {
        this.endpoints = endpoints;
    }

    /** It is made when it is first asked for, and not on the connections' thread. */
    synchronized CompletableFuture<Reply> document() {
        if (document == null) {
            document = CompletableFuture.supplyAsync(() -> OpenApiDocument.yaml(endpoints))
                    .thenApply(yaml -> Reply.file("application/yaml", () -> yaml));
        }
        return document;
    }

    private static Reply own(String contentType, String name) {
        return Reply.file(contentType, () -> Resources.read(ApiDocuments.class, name));
    }

    private static Reply swagger(String contentType, String name) {
        return Reply.file(contentType, () -> Resources.webJar("org.webjars", "swagger-ui", name));
    }
}
