package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.server.store.Json;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Makes the OpenAPI document from the routes' declarations and records, and the shared parts in openapi-shared.yaml. */
public final class OpenApiDocument {
    private final ObjectNode document = Json.MAPPER.valueToTree(
            new Yaml().load(new String(Resources.read(OpenApiDocument.class, "openapi-shared.yaml"), UTF_8)));
    private final Schemas schemas = new Schemas(document.withObject("/components/schemas"));

    private OpenApiDocument() {}

    public static ObjectNode of(List<Endpoint> endpoints) {
        OpenApiDocument api = new OpenApiDocument();
        endpoints.stream()
                .map(endpoint -> endpoint.section.value())
                .distinct()
                .forEach(tag -> api.document.withArray("/tags").addObject().put("name", tag));
        endpoints.forEach(api::add);
        return api.document;
    }

    static byte[] yaml(List<Endpoint> endpoints) {
        DumperOptions style = new DumperOptions();
        style.setWidth(120);
        return new Yaml(style)
                .dump(Json.MAPPER.convertValue(of(endpoints), Object.class))
                .getBytes(UTF_8);
    }

    private void add(Endpoint endpoint) {
        Route route = endpoint.route;
        ObjectNode operation = document.withObject("/paths")
                .withObjectProperty(endpoint.path)
                .putObject(endpoint.method.toLowerCase(Locale.ROOT));
        operation.putArray("tags").add(endpoint.section.value());
        operation.put("summary", route.summary());
        if (!endpoint.isProbe()) {
            operation.put("description", "Roles: " + route.access().roles() + ".");
        } else if (route.access() == Access.ANYONE) {
            operation.put("description", "It needs no key.").putArray("security");
        } else {
            operation.put(
                    "description",
                    "It needs no key on loopback. Elsewhere, roles: "
                            + route.access().roles() + ".");
            operation.putArray("security").add(operation.objectNode()).add(document.at("/security/0"));
        }
        addParameters(endpoint, operation);

        for (String type : route.uploads()) content(operation, "/requestBody", type, Schemas.type("string"));
        endpoint.body().ifPresent(record -> content(operation, "/requestBody", Reply.JSON, schemas.ofRequest(record)));

        String reply = "/responses/" + route.status();
        operation
                .withObject("/responses")
                .putObject("" + route.status())
                .put("description", HttpResponseStatus.valueOf(route.status()).reasonPhrase());
        for (String type : route.downloads()) content(operation, reply, type, Schemas.type("string"));
        if (route.downloads().length == 0 || route.reply() != Reply.class)
            content(operation, reply, Reply.JSON, replyOf(endpoint));
        if (route.status() != HttpResponseStatus.OK.code()
                && endpoint.queryParameters().contains("dry_run")) {
            operation.withObject("/responses").putObject("200").put("description", "A dry run");
            content(operation, "/responses/200", Reply.JSON, replyOf(endpoint));
        }
        operation.withObject("/responses/default").put("$ref", "#/components/responses/Problem");
    }

    private static void content(ObjectNode operation, String message, String mediaType, JsonNode schema) {
        operation.withObject(message + "/content").putObject(mediaType).set("schema", schema);
    }

    private JsonNode replyOf(Endpoint endpoint) {
        Type result = endpoint.result;
        if (result == Reply.class) return schemas.ofReply(endpoint.route.reply());
        if (result instanceof Class<?> record) return schemas.ofReply(record);
        return schemas.ofPage(endpoint.listName(), Field.raw(Field.content(result)));
    }

    private void addParameters(Endpoint endpoint, ObjectNode operation) {
        ArrayNode parameters = operation.arrayNode();
        endpoint.pathParameters()
                .forEach(name -> parameters.add(text(name, "path").put("required", true)));
        for (String name : endpoint.queryParameters()) {
            if (document.at("/components/parameters").has(name)) {
                parameters.add(shared(name));
            } else {
                ObjectNode parameter = text(name, "query");
                helpOf(endpoint, name).ifPresent(help -> parameter.put("description", help));
                parameters.add(parameter);
            }
        }
        if (endpoint.takesKey()) parameters.add(shared(endpoint.route.needsKey() ? "requiredKey" : "optionalKey"));
        if (!parameters.isEmpty()) operation.set("parameters", parameters);
    }

    /** A query's parameter is described by the help of the option that fills it. */
    private static Optional<String> helpOf(Endpoint endpoint, String field) {
        return endpoint.commands().stream()
                .flatMap(command -> Argument.allOf(command).stream())
                .filter(argument -> argument.field().equals(field))
                .map(Argument::help)
                .findFirst();
    }

    private ObjectNode text(String name, String place) {
        return document.objectNode().put("name", name).put("in", place).set("schema", Schemas.type("string"));
    }

    private ObjectNode shared(String parameter) {
        return document.objectNode().put("$ref", "#/components/parameters/" + parameter);
    }
}
