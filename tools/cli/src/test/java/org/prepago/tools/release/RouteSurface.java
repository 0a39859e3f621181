package org.prepago.tools.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;

/** Every route in an OpenAPI document, with its parameters, and the fields that it takes and gives. */
final class RouteSurface {
    private static final int DEEPEST = 8;

    private final Surface surface = new Surface();
    private final JsonNode document;

    private RouteSurface(JsonNode document) {
        this.document = document;
    }

    static Surface of(JsonNode document) {
        RouteSurface routes = new RouteSurface(document);
        document.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) ->
                        routes.addRoute(method.toUpperCase(Locale.ROOT) + " " + path, operation)));
        routes.addSchema("problem", document.at("/components/schemas/Problem"), false, 0);
        return routes.surface;
    }

    private void addRoute(String route, JsonNode operation) {
        surface.offer(route);
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolve(reference);
            String name =
                    parameter.get("in").asText() + " " + parameter.get("name").asText();
            surface.offer(route + " " + name);
            if (parameter.path("required").asBoolean()) surface.demand(route, name);
        }
        addContent(route + " takes", operation.path("requestBody"), true);
        operation.get("responses").forEachEntry((status, reply) -> {
            if (status.startsWith("2")) addContent(route + " gives " + status, resolve(reply), false);
        });
    }

    private void addContent(String name, JsonNode message, boolean isRequest) {
        message.path("content").forEachEntry((type, content) -> {
            surface.offer(name + " " + type);
            if (type.equals("application/json")) addSchema(name + " $", content.path("schema"), isRequest, 0);
        });
    }

    private void addSchema(String name, JsonNode reference, boolean isRequest, int depth) {
        JsonNode schema = resolve(reference);
        if (depth > DEEPEST) return;
        JsonNode types = schema.path("type");
        if (types.isTextual()) addType(name, types);
        types.forEach(type -> addType(name, type));
        schema.path("enum").forEach(word -> {
            if (!word.isNull()) surface.offer(name + " = " + word.asText());
        });
        if (isRequest) schema.path("required").forEach(field -> surface.demand(name + ": object", field.asText()));
        schema.path("properties")
                .forEachEntry((field, value) -> addSchema(name + "." + field, value, isRequest, depth + 1));
        if (schema.has("items")) addSchema(name + "[]", schema.get("items"), isRequest, depth + 1);
        schema.path("oneOf").forEach(choice -> addSchema(name, choice, isRequest, depth));
    }

    private void addType(String name, JsonNode type) {
        if (!type.asText().equals("null")) surface.offer(name + ": " + type.asText());
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? resolve(document.at(node.get("$ref").asText().substring(1))) : node;
    }
}
