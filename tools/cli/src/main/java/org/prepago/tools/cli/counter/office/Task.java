package org.prepago.tools.cli.counter.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Endpoint;
import org.prepago.server.api.routes.Routes;
import org.prepago.tools.client.ServerClient;

/** An operator's command, and the route beside which it is declared. */
record Task(Endpoint endpoint, Command command) {
    static SortedMap<String, Task> inGroup(String group) {
        SortedMap<String, Task> tasks = new TreeMap<>();
        for (Endpoint endpoint : Routes.all()) {
            for (Command command : endpoint.commands()) {
                if (command.value().startsWith(group + " "))
                    tasks.put(command.value().substring(group.length() + 1), new Task(endpoint, command));
            }
        }
        return tasks;
    }

    static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }

    String does() {
        return command.does().isEmpty() ? endpoint.route.summary() : command.does();
    }

    /** The field that has a fixed value. */
    Optional<Map.Entry<String, JsonNode>> fixed() {
        if (command.sets().isEmpty()) return Optional.empty();
        String[] pair = command.sets().split("=", 2);
        JsonNode value = pair[1].matches("true|false|\\[]|\\{}")
                ? ServerClient.parse(pair[1].getBytes(UTF_8))
                : TextNode.valueOf(pair[1]);
        return Optional.of(Map.entry(pair[0], value));
    }

    /** The media type of its FILE. */
    Optional<String> uploads() {
        return Stream.of(endpoint.route.uploads())
                .findFirst()
                .filter(type -> endpoint.body().isEmpty());
    }

    boolean downloads() {
        return command.downloads() || endpoint.route.downloads().length > 0;
    }

    boolean hasSecret() {
        return !command.secret().isEmpty();
    }
}
