package org.prepago.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;

/** The OpenAPI document and its viewer. They need no key, and load nothing from anywhere else. */
final class ApiDocuments {
    private static final String OWN = "/org/prepago/server/http/";

    static final Map<String, Reply> FILES = Map.of(
            "/openapi.yaml", file("application/yaml", () -> OWN + "openapi.yaml"),
            "/docs", file("text/html; charset=utf-8", () -> OWN + "docs.html"),
            "/docs/viewer.js", file("text/javascript", () -> OWN + "viewer.js"),
            "/docs/swagger-ui.js", file("text/javascript", () -> swagger("swagger-ui-bundle.js")),
            "/docs/swagger-ui.css", file("text/css", () -> swagger("swagger-ui.css")));

    private ApiDocuments() {}

    private static Reply file(String contentType, Supplier<String> resource) {
        return Reply.file(contentType, () -> read(resource.get()));
    }

    private static String swagger(String name) {
        String properties = new String(read("/META-INF/maven/org.webjars/swagger-ui/pom.properties"), UTF_8);
        return "/META-INF/resources/webjars/swagger-ui/" + properties.replaceFirst("(?s).*version=(\\S+).*", "$1") + "/"
                + name;
    }

    private static byte[] read(String resource) {
        try (InputStream in = requireNonNull(ApiDocuments.class.getResourceAsStream(resource), resource)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
