package org.prepago.server.api.http;

import java.util.Map;

/** The OpenAPI document and its viewer. They need no key, and load nothing from anywhere else. */
final class ApiDocuments {
    static final Map<String, Reply> FILES = Map.of(
            "/openapi.yaml", own("application/yaml", "openapi.yaml"),
            "/docs", own("text/html; charset=utf-8", "docs.html"),
            "/docs/viewer.js", own("text/javascript", "viewer.js"),
            "/docs/swagger-ui.js", swagger("text/javascript", "swagger-ui-bundle.js"),
            "/docs/swagger-ui.css", swagger("text/css", "swagger-ui.css"));

    private ApiDocuments() {}

    private static Reply own(String contentType, String name) {
        return Reply.file(contentType, () -> Resources.read(ApiDocuments.class, name));
    }

    private static Reply swagger(String contentType, String name) {
        return Reply.file(contentType, () -> Resources.webJar("org.webjars", "swagger-ui", name));
    }
}
