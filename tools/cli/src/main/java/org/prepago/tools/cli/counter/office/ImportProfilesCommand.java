package org.prepago.tools.cli.counter.office;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Path;
import java.util.List;
import org.prepago.tools.cli.counter.desk.ClientCommand;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import-profiles", description = "Fetches the profiles of an import whose answer was lost.")
final class ImportProfilesCommand extends ClientCommand {
    @Parameters(paramLabel = "ID", description = "The import's id, which 'meters imports' shows.")
    private String id;

    @Option(
            names = "--profiles",
            required = true,
            paramLabel = "DIR",
            order = 1,
            description = "Where to write each meter's profile, with its secrets. No file is replaced.")
    private Path folder;

    @Override
    protected int run() {
        if (!id.matches("[0-9a-f-]{36}")) throw new UsageException("ID must be one that 'meters imports' shows");
        try (ProfileFiles files = new ProfileFiles(folder)) {
            JsonNode reply = server.client().call("GET", ImportCommand.PATH + "/" + id, null);
            files.save(reply);
            return show(
                    JsonNodeFactory.instance
                            .objectNode()
                            .put("registered", reply.path("meters").size())
                            .put("profiles_in", folder.toString()),
                    List.of());
        }
    }
}
