package org.prepago.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Holds real requests and replies against the OpenAPI document. */
public final class OpenApi {
    private static final JsonNode DOCUMENT = load();
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();
    private static final Map<Pattern, JsonNode> PATHS = DOCUMENT.get("paths").properties().stream()
            .collect(Collectors.toMap(
                    path -> Pattern.compile(path.getKey()
                            .replaceAll("(tariffs|calculations|batches)/\\{id}", "$1/.+")
                            .replaceAll("\\{\\w+}", "[^/]+")),
                    Map.Entry::getValue));

    private OpenApi() {}

    private static JsonNode load() {
        try (InputStream in = Server.class.getResourceAsStream("http/openapi.yaml")) {
            return new YAMLMapper()
                    .readTree(new String(in.readAllBytes(), UTF_8).replace("#/components/schemas/", "#/$defs/"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each route under /v1, with the roles that the document gives it. */
    public static Map<String, String> roles() {
        Map<String, String> roles = new TreeMap<>();
        DOCUMENT.get("paths").properties().stream()
                .filter(path -> path.getKey().startsWith("/v1/"))
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> roles.put(
                                method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                                method.getValue().get("description").asText())));
        return roles;
    }

    static void check(String method, String path, String request, Answer answer, String contentType) {
        if (answer.status() >= 400) {
            assertEquals("application/problem+json", contentType);
            validate(DOCUMENT.at("/components/schemas/Problem"), answer);
            return;
        }
        if (!path.startsWith("/v1/") && !path.matches("/health|/ready|/metrics")) return;
        JsonNode operation = PATHS.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(path).matches())
                .map(entry -> entry.getValue().path(method.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow();
        JsonNode reply = operation
                .path("responses")
                .path("" + answer.status())
                .path("content")
                .path(contentType.split(";")[0]);
        assertFalse(
                reply.isMissingNode(),
                "undocumented: " + method + " " + path + " gives " + answer.status() + " " + contentType);
        if (contentType.equals("application/json")) validate(reply.get("schema"), answer);
        JsonNode accepted = operation.at("/requestBody/content/application~1json/schema");
        if (!accepted.isMissingNode() && !request.isEmpty()) validate(accepted, new Answer(0, request));
    }

    private static void validate(JsonNode schema, Answer body) {
        Schema compiled = SCHEMAS.computeIfAbsent(
                schema,
                part -> SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(((ObjectNode) part.deepCopy())
                                .<ObjectNode>set("$defs", DOCUMENT.at("/components/schemas"))));
        assertEquals(List.of(), compiled.validate(body.json()), body.body());
    }
}
