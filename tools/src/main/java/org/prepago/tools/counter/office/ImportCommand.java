package org.prepago.tools.counter.office;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.TextException;
import org.prepago.tools.cli.DecimalOption;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.OutputFiles;
import org.prepago.tools.cli.UsageException;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.counter.desk.DeskCommand;
import org.prepago.tools.counter.desk.Display;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Registers every meter in a CSV file, or none.",
            "It needs the column meter, and may have tariff, scheme, opening_kwh, name, address, phone, language and the"
                    + " fields of a key. An OpenPAYGO maker's list (Serial Number, Starting Code, Key and so on) is read"
                    + " as it is."
        })
final class ImportCommand extends DeskCommand {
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

    @Mixin
    private DecimalOption decimal;

    @Override
    protected int run() {
        if (folder == null && !dryRun) {
            throw new UsageException("give --profiles DIR, since profiles are shown only once; or else --dry-run");
        }
        MeterList list = read();
        list.remarks.forEach(remark -> tell(file + ": " + remark));
        int size = list.size();
        ServerClient client = server.client();
        // Even if the file has faults, so that one run names them all.
        JsonNode trial = list.registrations.isEmpty() ? MissingNode.getInstance() : send(client, list, true);
        ObjectNode result =
                JsonNodeFactory.instance.objectNode().put("checked", size).put("registered", 0);
        if (trial.has("warning")) result.set("warning", trial.get("warning"));
        if (list.faults.isEmpty() && !dryRun && folder != null) {
            result.put("registered", register(client, list, folder)).put("profiles_in", folder.toString());
        }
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

    // The dry run has shown that each number is a safe name for a file.
    private int register(ServerClient client, MeterList list, Path profiles) {
        OutputFiles.makeFolder(profiles);
        List<Path> reserved = new ArrayList<>();
        try {
            for (JsonNode meter : list.registrations.values()) {
                OutputFiles.reserve(profileOf(meter, profiles));
                reserved.add(profileOf(meter, profiles));
            }
            JsonNode meters = send(client, list, false).path("meters");
            meters.forEach(meter ->
                    OutputFiles.write(profileOf(meter, profiles), (meter.toPrettyString() + "\n").getBytes(UTF_8)));
            return meters.size();
        } catch (ServerException e) {
            if (e.leavesOutcomeUnknown()) tell("either all were registered, or none: a --dry-run will tell");
            throw e;
        } finally {
            reserved.forEach(OutputFiles::release);
        }
    }

    private static Path profileOf(JsonNode meter, Path profiles) {
        return profiles.resolve(meter.path("meter").asText() + ".json");
    }

    /** Adds the rows that the server refuses to the list's faults. */
    private static JsonNode send(ServerClient client, MeterList list, boolean trial) {
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("dry_run", trial);
        body.putArray("meters").addAll(list.registrations.values());
        try {
            return client.call("POST", PATH, body);
        } catch (ServerException e) {
            List<Long> lines = List.copyOf(list.registrations.keySet());
            int before = list.faults.size();
            for (int row = 1; row <= lines.size(); row++) {
                JsonNode fault = e.problem().path("row_" + row);
                if (fault.isTextual()) list.faults.put(lines.get(row - 1), fault.asText());
            }
            if (list.faults.size() == before) throw e;
            return e.problem();
        }
    }

    private int refuse(MeterList list, ObjectNode result) {
        ArrayNode faults = result.putArray("faults");
        list.faults.forEach((line, detail) -> {
            faults.addObject().put("line", line).put("detail", detail);
            tell(file + ": line " + line + ": " + detail);
        });
        tell(faults.size() + " of " + result.get("checked") + " rows are wrong, so nothing was registered");
        if (server.json()) Display.json(out(), result);
        return ExitStatus.BAD_INPUT;
    }
}
