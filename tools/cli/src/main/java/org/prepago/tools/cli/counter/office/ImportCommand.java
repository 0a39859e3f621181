package org.prepago.tools.cli.counter.office;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.wording.Message;
import org.prepago.server.api.imports.MeterList;
import org.prepago.tools.cli.DecimalOption;
import org.prepago.tools.cli.counter.desk.ClientCommand;
import org.prepago.tools.cli.counter.desk.Display;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Registers every meter in a CSV file, or none.",
            "It needs the column meter, and may have tariff, scheme, opening_kwh, name, tax_id, reference, phone,"
                    + " language, address, feeder, municipality, customer_id, input_NAME for each of the account's own inputs, and the"
                    + " fields of a key. An OpenPAYGO maker's list (Serial Number, Starting Code, Key and so on) is read as it is."
        })
final class ImportCommand extends ClientCommand {
    static final String PATH = "/v1/meter-imports";

    @Parameters(paramLabel = "FILE", description = "The list, of up to 10,000 meters.")
    private Path file;

    @Option(names = "--dry-run", order = 1, description = "Checks every row on the server, and registers nothing.")
    private boolean dryRun;

    @Option(
            names = "--profiles",
            paramLabel = "DIR",
            order = 2,
            description = "Where to write each meter's profile, with its secrets. Needed, except in a dry run.")
    private @Nullable Path folder;

    @Option(names = "--tariff", paramLabel = "ID", order = 3, description = "For the rows that name none.")
    private @Nullable String tariff;

    @Option(
            names = "--unit-wh",
            paramLabel = "N",
            order = 4,
            description = "For OpenPAYGO devices: the watt-hours that a token's value of 1 stands for.")
    private @Nullable Integer unitWh;

    @Option(
            names = "--ignore-column",
            paramLabel = "NAME",
            order = 5,
            description = "A column of your own, to pass over.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = RequestId.OPTION, paramLabel = "ID", order = 6, description = RequestId.HELP)
    private @Nullable String requestId;

    @Mixin
    private DecimalOption decimal;

    private record Import(boolean dryRun, Iterable<ObjectNode> meters) {}

    @Override
    protected int run() {
        if (folder == null && !dryRun) {
            throw new UsageException("give --profiles DIR, for the profiles and their secrets; or else --dry-run");
        }
        MeterList list = read();
        list.remarks.forEach(remark -> tell(file + ": " + remark));
        int size = list.size();
        ServerClient client = server.client();
        RequestId id = RequestId.givenOrNew(Optional.ofNullable(requestId));
        ObjectNode result =
                JsonNodeFactory.instance.objectNode().put("checked", size).put("registered", 0);
        JsonNode reply;
        if (list.faults.isEmpty() && !dryRun && folder != null) {
            reply = register(client, list, id, folder);
            if (list.faults.isEmpty())
                result.put("registered", reply.path("meters").size()).put("profiles_in", folder.toString());
        } else {
            // A file with faults is tried too, so that one run names them all.
            reply = list.registrations.isEmpty() ? MissingNode.getInstance() : tryOut(client, list);
        }
        if (reply.has("warning")) result.set("warning", reply.get("warning"));
        return list.faults.isEmpty() ? show(result, List.of()) : refuse(list, result);
    }

    private MeterList read() {
        try {
            return new MeterList(
                    Uploads.read(file),
                    new MeterList.Defaults(
                            Optional.ofNullable(tariff), Optional.ofNullable(unitWh), ignored, decimal.mark()));
        } catch (IOException | TextException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }

    private JsonNode register(ServerClient client, MeterList list, RequestId id, Path profiles) {
        try (ProfileFiles files = new ProfileFiles(profiles)) {
            try {
                list.registrations.values().forEach(files::reserve);
            } catch (UsageException noFile) {
                // What is wrong with the row says more. But the trial of a repeat would find its own meters taken.
                JsonNode refusal = requestId == null ? tryOut(client, list) : MissingNode.getInstance();
                if (list.faults.isEmpty()) throw noFile;
                return refusal;
            }
            JsonNode reply = send(list, false, body -> id.use(key -> client.change(PATH, body, key), this::tell));
            id.save(() -> files.save(reply), this::tell);
            return reply;
        }
    }

    private static JsonNode tryOut(ServerClient client, MeterList list) {
        return send(list, true, body -> client.call("POST", PATH, body));
    }

    /** Adds the rows that the server refuses to the list's faults. */
    private static JsonNode send(MeterList list, boolean trial, Function<Import, JsonNode> post) {
        try {
            return post.apply(new Import(trial, list.registrations.values()));
        } catch (ServerException e) {
            if (!list.addFaults(row ->
                    Optional.ofNullable(e.problem().path(row).textValue()).map(Message::all))) throw e;
            return e.problem();
        }
    }

    private int refuse(MeterList list, ObjectNode result) {
        ArrayNode faults = result.putArray("faults");
        list.faults.forEach((line, detail) -> {
            faults.addObject().put("line", line).put("detail", detail.toString());
            tell(file + ": line " + line + ": " + detail);
        });
        tell(faults.size() + " of " + result.get("checked") + " rows are wrong, so nothing was registered");
        if (server.json()) Display.json(out(), result);
        return ExitStatus.BAD_INPUT;
    }
}
