package org.prepago.tools.cli.firmware;

import java.nio.file.Path;
import org.prepago.server.store.Json;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code prepago firmware show}. */
@Command(name = "show", description = "Checks an image's file, and shows what is in it. It needs no server.")
public final class ShowCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The image.")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
        ImageFiles.Summary summary = ImageFiles.summary(file, ImageFiles.read(file));
        out().println(json ? Json.write(summary) : String.join("\n", summary.lines()));
        return summary.signer() == null ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
    }
}
