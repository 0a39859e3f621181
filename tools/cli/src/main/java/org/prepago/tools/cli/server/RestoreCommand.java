package org.prepago.tools.cli.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.installation.Restore;
import org.prepago.server.installation.RestoreAdjustments;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description =
                "Verifies a backup and puts it into service, so that nothing is issued twice. Stop every server first.")
final class RestoreCommand extends Subcommand {
    private static final int MOST_RESTORES = 100;

    @Parameters(paramLabel = "FILE", description = "A backup, or a copy of prepago.db.")
    private Path file;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--master-key",
            paramLabel = "FILE",
            description = "The master.key of the backup's time, unless DIR has it.")
    private @Nullable Path masterKey;

    @Option(
            names = "--replace",
            description = "Sets aside the SQLite database that is in DIR. It is renamed, not deleted.")
    private boolean replace;

    @Option(
            names = "--earlier-restores",
            paramLabel = "N",
            description = "How many times this installation was restored before, if the notes of that are lost.")
    private int earlier;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (earlier < 0 || earlier > MOST_RESTORES)
            throw new UsageException("--earlier-restores must be from 0 to " + MOST_RESTORES);
        Restore.Result result = data.with(target ->
                Restore.run(target, new Restore.Request(file, Optional.ofNullable(masterKey), replace, earlier)));
        if (json) {
            Effects effects = result.done().map(RestoreCommand::effects).orElse(null);
            out().println(Json.write(new Printed(result.verdict().document(), effects != null, effects)));
        } else {
            out().println(result.verdict().summary());
            result.done().ifPresentOrElse(done -> describe(done, out()), () -> out().println("Nothing was restored."));
        }
        result.done()
                .filter(done -> !done.noted())
                .ifPresent(done -> err().println(
                                "prepago: the backup's folder is read-only, so give the next restore --earlier-restores "
                                        + done.movedOn().restores()));
        return DataOptions.status(result.verdict());
    }

    private record Printed(
            @JsonUnwrapped Verdict.Document verdict,
            boolean restored,
            @JsonUnwrapped @Nullable Effects effects) {}

    private record Effects(
            Instant lostAfter,
            long restores,
            String seriesPrefix,
            long tidLeadMinutes,
            long unknownCounts,
            long droppedCommands,
            long stoppedRollouts,
            @Nullable String setAside) {}

    private static Effects effects(Restore.Done done) {
        RestoreAdjustments.Outcome moved = done.movedOn();
        return new Effects(
                moved.backupMadeAt(),
                moved.restores(),
                moved.seriesPrefix(),
                moved.tidLead().toMinutes(),
                moved.unknownCounts(),
                moved.droppedCommands(),
                moved.stoppedRollouts(),
                done.setAside().map(Path::toString).orElse(null));
    }

    private static void describe(Restore.Done done, PrintWriter out) {
        RestoreAdjustments.Outcome moved = done.movedOn();
        out.println("Restored. Every sale and other change after " + moved.backupMadeAt() + " is lost.");
        out.println("  Token identifiers now run " + moved.tidLead().toDays()
                + " days ahead of the clock, and each link has a new epoch.");
        out.println("  Invoice series now begin with " + moved.seriesPrefix() + ".");
        if (moved.unknownCounts() > 0) {
            out.println("  OpenPAYGO meters that cannot buy until they connect, or are sent confirm-count: "
                    + moved.unknownCounts() + ".");
        }
        if (moved.droppedCommands() > 0)
            out.println("  Waiting commands that were dropped: " + moved.droppedCommands() + ".");
        if (moved.stoppedRollouts() > 0)
            out.println("  Firmware rollouts that were stopped: " + moved.stoppedRollouts() + ".");
        done.setAside().ifPresent(file -> out.println("  The database that was here is now " + file + "."));
        out.println(
                "  Revoke again any key or meter that was revoked since, and register again any meter that was added.");
    }
}
