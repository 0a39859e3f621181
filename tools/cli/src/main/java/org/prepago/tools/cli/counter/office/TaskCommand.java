package org.prepago.tools.cli.counter.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.api.http.Argument;
import org.prepago.tools.cli.counter.desk.ClientCommand;
import org.prepago.tools.cli.counter.desk.Display;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs any command that a route declares. */
final class TaskCommand extends ClientCommand {
    private static final int PAGE = 1000;
    private static final int USUAL_ROWS = 100;
    private static final List<String> SECRETS =
            List.of("key", "iso8583_key", "secret", "profile", "private_key", "certificate", "ca");

    private final Task task;
    private final Map<Argument, ArgSpec> arguments = new LinkedHashMap<>();

    private TaskCommand(Task task) {
        this.task = task;
    }

    static CommandLine of(Task task) {
        TaskCommand command = new TaskCommand(task);
        CommandLine line = new CommandLine(command);
        CommandSpec spec = line.getCommandSpec();
        spec.usageMessage().description(task.does(), task.command().note());
        for (Argument argument : Argument.allOf(task.command())) {
            ArgSpec added = Arguments.toSpec(
                    argument, spec.args().size(), spec.positionalParameters().size());
            command.arguments.put(argument, added);
            spec.add(added);
        }
        if (task.endpoint().isPaged()) {
            add(
                    spec,
                    "--limit",
                    "N",
                    Integer.class,
                    "The most rows to show, or 0 for all. Default: " + USUAL_ROWS + ".");
        }
        if (task.endpoint().takesKey()) add(spec, RequestId.OPTION, "ID", String.class, RequestId.HELP);
        if (task.hasSecret())
            add(spec, "--out", "FILE", Path.class, task.command().secret());
        if (task.downloads()) add(spec, "--out", "FILE", Path.class, "Writes it to this file.");
        return line;
    }

    private static void add(CommandSpec spec, String name, String label, Class<?> type, String help) {
        spec.addOption(OptionSpec.builder(name)
                .order(spec.args().size())
                .paramLabel(label)
                .type(type)
                .description(help)
                .build());
    }

    @Override
    protected int run() {
        Request request = new Request(task);
        arguments.forEach((argument, typed) -> Optional.ofNullable(typed.<Object>getValue())
                .ifPresent(value -> request.put(argument.field(), Arguments.toJson(argument, value))));
        ServerClient client = server.client();
        RequestId id = RequestId.givenOrNew(
                task.endpoint().takesKey() ? option(RequestId.OPTION, String.class) : Optional.empty());
        if (task.downloads()) return download(client, request, id);
        if (task.endpoint().isPaged())
            return show(pages(client, request), Task.words(task.command().columns()));
        JsonNode reply = task.hasSecret() ? sendForSecret(client, request, id) : send(client, request, id);
        if (!task.command().prints().isEmpty() && !server.json()) {
            Display.lines(out(), reply.path(task.command().prints()).asText());
            reply.path("remarks").forEach(remark -> tell(remark.asText()));
        } else {
            show(reply, Task.words(task.command().columns()));
        }
        JsonNode faults = reply.path(task.command().failsOn());
        return faults.isEmpty() && !faults.isTextual() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }

    private <T> Optional<T> option(String name, Class<T> type) {
        return Optional.ofNullable(spec.findOption(name).<Object>getValue()).map(type::cast);
    }

    private JsonNode send(ServerClient client, Request request, RequestId id) {
        Optional<Path> upload = request.upload();
        if (upload.isPresent()) {
            return ServerClient.parse(
                    transfer(client, request, id, task.uploads().orElseThrow(), Uploads.read(upload.get())));
        }
        if (!task.command().keeps().isEmpty()) {
            JsonNode present = client.call("GET", request.address(), null);
            Task.words(task.command().keeps()).stream()
                    .filter(present::hasNonNull)
                    .forEach(field -> request.body().putIfAbsent(field, present.get(field)));
            Task.words(task.command().keeps()).stream()
                    .filter(field -> request.body().path(field).asText().isEmpty())
                    .forEach(request.body()::remove);
        }
        if (task.endpoint().takesKey())
            return id.use(key -> client.change(request.address(), request.body(), key), this::tell);
        JsonNode body =
                task.endpoint().method.equals("GET") || task.endpoint().method.equals("DELETE") ? null : request.body();
        return client.call(task.endpoint().method, request.address(), body);
    }

    private byte[] transfer(ServerClient client, Request request, RequestId id, String contentType, byte[] body) {
        return task.endpoint().takesKey()
                ? id.use(key -> client.change(request.address(), contentType, body, key), this::tell)
                : client.transfer(task.endpoint().method, request.address(), contentType, body);
    }

    private JsonNode sendForSecret(ServerClient client, Request request, RequestId id) {
        Optional<Path> file = option("--out", Path.class);
        if (file.isEmpty()) {
            if (!task.command().needsFile().isEmpty() && !server.json())
                throw new UsageException(task.command().needsFile());
            JsonNode reply = send(client, request, id);
            tell("keep the secret now: no other request shows it");
            return reply;
        }
        OutputFiles.reserve(file.get());
        try {
            JsonNode reply = send(client, request, id);
            id.save(() -> OutputFiles.write(file.get(), (reply.toPrettyString() + "\n").getBytes(UTF_8)), this::tell);
            return reply.<ObjectNode>deepCopy()
                    .remove(SECRETS)
                    .put("saved_in", file.get().toString());
        } finally {
            OutputFiles.release(file.get());
        }
    }

    private JsonNode pages(ServerClient client, Request request) {
        int limit = option("--limit", Integer.class).orElse(USUAL_ROWS);
        if (limit < 0) throw new UsageException("--limit must not be negative");
        int wanted = limit == 0 ? Integer.MAX_VALUE : limit;
        ObjectNode reply = JsonNodeFactory.instance.objectNode();
        ArrayNode rows = reply.putArray(task.endpoint().listName());
        while (rows.size() < wanted) {
            request.put("limit", IntNode.valueOf(Math.min(PAGE, wanted - rows.size())));
            JsonNode page = client.call("GET", request.address(), null);
            page.path(task.endpoint().listName()).forEach(rows::add);
            if (!page.hasNonNull("next")) return reply;
            request.put("after", page.get("next"));
        }
        tell("there are more than these " + limit + ": --limit 0 shows all");
        return reply;
    }

    private int download(ServerClient client, Request request, RequestId id) {
        Optional<Path> file = option("--out", Path.class);
        // Asked before the request, since a receipt that was fetched in vain would make the next one a copy.
        String format = Optional.ofNullable(spec.findOption("--format"))
                .map(option -> option.<String>getValue())
                .orElse("text");
        if (file.isEmpty() && format.matches("pdf|xlsx|escpos.*")) {
            throw new UsageException("--format " + format + " is not text, so it needs --out FILE");
        }
        byte[] body = task.endpoint().method.equals("GET")
                ? new byte[0]
                : request.body().toString().getBytes(UTF_8);
        byte[] content = transfer(client, request, id, "application/json", body);
        ObjectNode reply = JsonNodeFactory.instance.objectNode();
        if (file.isPresent()) {
            OutputFiles.write(file.get(), content, CREATE, TRUNCATE_EXISTING);
            return show(reply.put("saved_in", file.get().toString()), List.of());
        }
        String text = new String(content, UTF_8);
        if (server.json()) return show(reply.put("text", text), List.of());
        Display.lines(out(), text);
        return ExitStatus.SUCCESS;
    }
}
