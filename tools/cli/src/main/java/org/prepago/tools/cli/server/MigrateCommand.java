package org.prepago.tools.cli.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import org.prepago.server.installation.PostgresMigration;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.cli.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "migrate",
        description =
                "Moves a SQLite installation to an empty PostgreSQL database, and verifies it there. Stop the server first.")
final class MigrateCommand extends Subcommand {
    @Mixin
    private DataOptions data;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Verdict verdict = data.with(PostgresMigration::toPostgres);
        boolean moved = verdict instanceof Verdict.Sound;
        String outcome = moved
                ? "Moved. Start the server with the same --data and --db; the SQLite file will not sell again."
                : "Nothing was moved.";
        out().println(json ? Json.write(new Printed(verdict.document(), moved)) : verdict.summary() + "\n" + outcome);
        return DataOptions.status(verdict);
    }

    private record Printed(@JsonUnwrapped Verdict.Document verdict, boolean moved) {}
}
