package org.prepago.tools.cli.counter.office;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** One entry of tasks.yaml, which explains its fields. */
record Task(JsonNode entry) {
    private static final JsonNode ALL = load();

    static Map<String, Task> inGroup(String group) {
        Map<String, Task> tasks = new LinkedHashMap<>();
        ALL.required(group).forEachEntry((name, entry) -> tasks.put(name, new Task(entry)));
        return tasks;
    }

    private static JsonNode load() {
        try (InputStream file = Task.class.getResourceAsStream("tasks.yaml")) {
            return new ObjectMapper().valueToTree(new Yaml().load(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String method() {
        return text("route").split(" ", 2)[0];
    }

    String path() {
        return text("route").split(" ", 2)[1];
    }

    List<Argument> arguments() {
        return entry.path("takes")
                .propertyStream()
                .map(argument ->
                        Argument.of(argument.getKey(), argument.getValue().asText()))
                .toList();
    }

    boolean has(String field) {
        return entry.has(field);
    }

    String text(String field) {
        return entry.path(field).asText();
    }

    List<String> words(String field) {
        return has(field) ? List.of(text(field).split(" ", -1)) : List.of();
    }
}
