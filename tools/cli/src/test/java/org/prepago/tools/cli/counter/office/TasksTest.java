package org.prepago.tools.cli.counter.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.http.Argument;
import org.prepago.server.api.http.OpenApiDocument;
import org.prepago.server.api.routes.Routes;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;
import picocli.CommandLine.Command;

/** Holds the commands against the OpenAPI document. */
class TasksTest {
    /** Commands that are code, and have tests of their own: those of {@code pos}, and the import. */
    private static final List<String> IN_CODE = List.of(
            "GET /v1/meters/{meter}/look-up",
            "POST /v1/quotes",
            "POST /v1/purchases",
            "POST /v1/reversals",
            "POST /v1/shifts",
            "GET " + ImportCommand.PATH + "/{id}",
            "POST " + ImportCommand.PATH);

    /** The same is done by {@code meters add}, and then {@code contracts sign}. */
    private static final Set<String> IN_TWO_STEPS = Set.of("POST /v1/contracts registration");

    private static final Map<String, JsonNode> ROUTES = new TreeMap<>();
    private static final Map<String, Task> TASKS = new TreeMap<>();
    private static JsonNode api;

    @BeforeAll
    static void read() {
        api = OpenApiDocument.of(Routes.all());
        api.get("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry(
                        (method, route) -> ROUTES.put(method.toUpperCase(Locale.ROOT) + " " + path, route)));
        for (Class<?> group : Groups.ALL) {
            String name = group.getAnnotation(Command.class).name();
            Task.inGroup(name).forEach((command, task) -> TASKS.put(name + " " + command, task));
        }
    }

    @Test
    void everyRouteHasACommand() {
        Set<String> served = new TreeSet<>(IN_CODE);
        TASKS.values().forEach(task -> served.add(task.endpoint().toString()));
        Set<String> missing = new TreeSet<>(ROUTES.keySet());
        missing.removeAll(served);
        assertEquals(Set.of(), missing, "give each of these a @Command");
        assertEquals(ROUTES.keySet(), served);
    }

    @Test
    void everyDeclaredCommandIsInAGroupUnderANameOfItsOwn() {
        assertEquals(
                Routes.all().stream()
                        .flatMap(route -> route.commands().stream())
                        .map(command -> command.value())
                        .sorted()
                        .toList(),
                List.copyOf(TASKS.keySet()));
    }

    @Test
    void commandsFillEveryFieldOfTheirRoutesAndNoOther() {
        Set<String> offered = new TreeSet<>();
        Set<String> filled = new TreeSet<>(IN_TWO_STEPS);
        TASKS.values().forEach(task -> {
            JsonNode route = ROUTES.get(task.endpoint().toString());
            Set<String> fields = new HashSet<>();
            route.path("parameters")
                    .forEach(parameter ->
                            fields.add(resolve(parameter).get("name").asText()));
            resolve(route.at("/requestBody/content/application~1json/schema"))
                    .path("properties")
                    .forEachEntry((name, schema) -> fields.add(name));
            fields.forEach(field -> offered.add(task.endpoint().toString() + " " + field));
            fieldsOf(task).forEach(field -> filled.add(task.endpoint().toString() + " " + field));
        });
        assertEquals(Set.of(), without(offered, filled), "no command fills these");
        assertEquals(Set.of(), without(filled, offered), "no route has these");
    }

    @Test
    void whatARouteTakesInItsQueryIsSentThere() {
        TASKS.forEach((name, task) -> ROUTES.get(task.endpoint().toString())
                .path("parameters")
                .valueStream()
                .map(TasksTest::resolve)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .forEach(field -> {
                    Request request = new Request(task);
                    request.put(field, TextNode.valueOf("x"));
                    assertTrue(request.address().contains(field + "=x"), name + " " + field);
                }));
    }

    private static Set<String> without(Set<String> all, Set<String> some) {
        Set<String> rest = new TreeSet<>(all);
        rest.removeAll(some);
        return rest;
    }

    private static Set<String> fieldsOf(Task task) {
        Set<String> fields = new HashSet<>();
        Argument.allOf(task.command())
                .forEach(argument -> fields.add(argument.field().replaceFirst("^\\.?(\\w+).*", "$1")));
        task.fixed().ifPresent(field -> fields.add(field.getKey()));
        if (task.uploads().isPresent()) fields.remove("file");
        if (task.endpoint().isPaged()) fields.addAll(List.of("limit", "after"));
        if (task.endpoint().takesKey()) fields.add("Idempotency-Key");
        return fields;
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? api.at(node.get("$ref").asText().substring(1)) : node;
    }

    @Test
    void everyCommandAndArgumentHasHelp() {
        TASKS.forEach((name, task) -> {
            assertTrue(task.does().endsWith("."), name);
            Argument.allOf(task.command())
                    .forEach(argument -> assertTrue(argument.help().endsWith("."), name + " " + argument));
        });
        String help = TestUtility.succeeded(Run.prepago("vendors", "deposit", "--help"));
        assertTrue(help.contains("prepago vendors deposit") && help.contains("PREPAGO_KEY"), help);
        assertTrue(TestUtility.succeeded(Run.prepago("meters", "--help")).contains("events"));
    }
}
