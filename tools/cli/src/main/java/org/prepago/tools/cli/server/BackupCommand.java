package org.prepago.tools.cli.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import org.prepago.server.installation.Backup;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backup",
        description = "Writes one snapshot of the database to a file, and verifies it. The server may go on selling.")
final class BackupCommand extends Subcommand {
    @Mixin
    private DataOptions data;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "A new file. It does not hold the master key.")
    private Path file;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Verdict verdict = data.with(installation -> Backup.write(installation, file));
        String advice = verdict instanceof Verdict.Sound
                ? "Restoring it needs master.key, which you keep apart from it."
                : "It is a true copy of a damaged database, and cannot be restored.";
        out().println(
                        json
                                ? Json.write(new Printed(verdict.document(), file.toString()))
                                : verdict.summary() + "\nWrote " + file + ". " + advice);
        return DataOptions.status(verdict);
    }

    private record Printed(@JsonUnwrapped Verdict.Document verdict, String file) {}
}
