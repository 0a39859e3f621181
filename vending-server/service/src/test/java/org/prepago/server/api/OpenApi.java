package org.prepago.server.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.api.http.OpenApiDocument;
import org.prepago.server.api.routes.Routes;
import org.prepago.server.store.Json;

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
        try {
            return Json.MAPPER.readTree(
                    OpenApiDocument.of(Routes.all()).toString().replace("#/components/schemas/", "#/$defs/"));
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

    /** The routes that the document gives an idempotency key. */
    public static Set<String> keyedRoutes() {
        return roles().keySet().stream()
                .filter(route -> operation(route).path("parameters").findValuesAsText("$ref").stream()
                        .anyMatch(name -> name.endsWith("Key")))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The names of a request's fields, at any depth, that take a number. */
    public static Stream<String> numberFields(String route) {
        return numberFields("", operation(route).at("/requestBody/content/application~1json/schema"));
    }

    private static Stream<String> numberFields(String name, JsonNode schema) {
        if (schema.has("$ref"))
            return numberFields(
                    name, DOCUMENT.at(schema.get("$ref").asText().replace("#/$defs/", "/components/schemas/")));
        if (schema.has("items")) return numberFields(name, schema.get("items"));
        if (schema.path("type").toString().matches(".*(integer|number).*")) return Stream.of(name);
        return schema.path("properties")
                .propertyStream()
                .flatMap(field -> numberFields(field.getKey(), field.getValue()));
    }

    private static JsonNode operation(String route) {
        String[] parts = route.split(" ", 2);
        return DOCUMENT.get("paths").get(parts[1]).get(parts[0].toLowerCase(Locale.ROOT));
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
                // A path that is spelt out comes before one with a parameter in its place.
                .sorted(Comparator.comparing(entry -> !entry.getKey().pattern().equals(path)))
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
