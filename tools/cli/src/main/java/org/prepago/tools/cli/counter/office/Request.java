package org.prepago.tools.cli.counter.office;

import static org.prepago.tools.client.ServerClient.escape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.io.UsageException;

/** A task's request, with each value put where its route wants it: in the path, the query or the body. */
final class Request {
    private final Task task;
    private final Map<String, String> query = new LinkedHashMap<>();
    private final ObjectNode body = JsonNodeFactory.instance.objectNode();
    private String path;
    private @Nullable Path upload;

    Request(Task task) {
        this.task = task;
        path = task.endpoint().path;
        task.fixed().ifPresent(field -> put(field.getKey(), field.getValue()));
    }

    void put(String field, JsonNode value) {
        String slot = "{" + field + "}";
        if (path.contains(slot)) {
            // Any of these would name another route.
            if (value.asText().matches("\\.{0,2}"))
                throw new UsageException(Texts.quote(value.asText()) + " is no " + field);
            path = path.replace(slot, escape(value.asText()));
        } else if (task.uploads().isPresent() && field.equals("file")) {
            upload = Path.of(value.asText());
        } else if (task.uploads().isPresent() || task.endpoint().method.matches("GET|DELETE")) {
            query.put(field, value.asText());
        } else {
            String[] names = field.replaceFirst("^\\.", "").split("\\.", -1);
            ObjectNode parent = body;
            for (int i = 0; i < names.length - 1; i++) parent = parent.withObjectProperty(names[i]);
            parent.set(names[names.length - 1], value);
        }
    }

    String address() {
        return query.isEmpty()
                ? path
                : query.entrySet().stream()
                        .map(pair -> pair.getKey() + "=" + escape(pair.getValue()))
                        .collect(Collectors.joining("&", path + "?", ""));
    }

    ObjectNode body() {
        return body;
    }

    Optional<Path> upload() {
        return Optional.ofNullable(upload);
    }
}
