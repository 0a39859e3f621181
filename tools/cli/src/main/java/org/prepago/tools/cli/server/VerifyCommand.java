package org.prepago.tools.cli.server;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verification;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.server.verification.proofs.VerifiedFile;
import org.prepago.tools.cli.WholeOutput;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Checks the audit log, and the books against it. The server may be running.",
        footer = "%nDaily: prepago audit verify --data data --since kept.json --keep kept.json")
final class VerifyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private KeptOptions kept = new KeptOptions();

    @Option(
            names = "--since",
            paramLabel = "FILE",
            description = "A file from --keep. Checks only the entries after it, and what they touched.")
    private @Nullable Path since;

    @Option(
            names = "--keep",
            paramLabel = "FILE",
            description = "Writes a verified checkpoint if all is sound. The log must still begin with the one that"
                    + " this replaces.")
    private @Nullable Path keep;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    /** A short run's result, with the number of entries that it did not read again. */
    private record Since(@JsonUnwrapped Verdict.Document verdict, long since) {}

    @Override
    public Integer call() {
        Optional<VerifiedCheckpoint> start = Optional.ofNullable(since).map(KeptOptions::verified);
        List<Checkpoint> checkpoints = new ArrayList<>(kept.checkpoints());
        if (keep == null) return DataOptions.status(run(checkpoints, start).verdict());

        // That file may be the only evidence of a rollback, or no checkpoint at all.
        if (Files.isRegularFile(keep) && keep.toFile().length() > 0)
            checkpoints.add(KeptOptions.verified(keep).checkpoint());
        // The run is inside, so that a wrong path is refused before hours of work.
        boolean sound = WholeOutput.write(Optional.of(keep), out(), text -> {
            Verification done = run(checkpoints, start);
            if (done.verdict() instanceof Verdict.Broken) return false;
            text.write(VerifiedFile.write(done.reached()
                    .orElseThrow(
                            () -> new UsageException("there is nothing to keep: no server has signed this log yet"))));
            return true;
        });
        return sound ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }

    private Verification run(List<Checkpoint> checkpoints, Optional<VerifiedCheckpoint> start) {
        Verification done = data.with(installation -> installation.verify(checkpoints, start));
        Verdict verdict = done.verdict();
        if (start.isEmpty()) out().println(json ? Json.write(verdict.document()) : verdict.summary());
        else if (json)
            out().println(Json.write(new Since(verdict.document(), start.get().size())));
        else out().println(verdict instanceof Verdict.Sound sound ? summary(sound, start.get()) : verdict.summary());
        return done;
    }

    private static String summary(Verdict.Sound counts, VerifiedCheckpoint start) {
        return "Verified since entry " + start.size() + " of "
                + Instant.ofEpochSecond(start.checkpoint().signedAt()) + ". New audit entries: "
                + counts.entries() + " (unsealed: " + counts.unsealed() + "). Signed checkpoints: "
                + counts.checkpoints() + ". Sales: " + counts.sales()
                + ". Their months, equal to their postpaid bills: " + counts.months() + ".";
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
