package org.prepago.tools.cli.lab;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prepago.server.store.Json;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Reconciliation;
import org.prepago.tools.lab.soak.Recovery;
import org.prepago.tools.lab.soak.Soak;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code prepago soak}. */
@Command(
        name = "soak",
        description = "Runs a fleet against a server, PostgreSQL and Mosquitto of its own, and restarts, pauses and"
                + " silences each of the three.",
        sortOptions = false)
public final class SoakCommand extends Subcommand {
    private static final int MOST_MINUTES = 600;
    private static final int MOST_FAULT_SECONDS = 300;

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description =
                    "How long to go on, though never for less than one fault of each kind (default: ${DEFAULT-VALUE}).")
    private int minutes = 20;

    @Option(names = "--meters", paramLabel = "N", description = "How many (default: ${DEFAULT-VALUE}).")
    private int meters = 500;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes the households, and the faults' order and lengths (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(names = "--longest-fault", paramLabel = "SECONDS", description = "Default: ${DEFAULT-VALUE}.")
    private int longestFault = 60;

    @Option(names = "--logs", paramLabel = "DIR", description = "Keeps the three programs' logs there.")
    private @Nullable Path logs;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        // The relay holds two more sockets for each meter.
        Fleets.checkSize(meters, 3);
        if (minutes < 0 || minutes > MOST_MINUTES)
            throw new UsageException("--minutes must be from 0 to " + MOST_MINUTES);
        if (longestFault < 1 || longestFault > MOST_FAULT_SECONDS)
            throw new UsageException("--longest-fault must be from 1 to " + MOST_FAULT_SECONDS + " seconds");
        if (logs != null) OutputFiles.makeFolder(logs);
        try (Scratch scratch = Scratch.create("prepago-soak")) {
            Soak.Result result = new Soak(meters, minutes, longestFault, seed, err()::println)
                    .run(scratch, logs == null ? scratch.folder() : logs.toAbsolutePath());
            print(result.books(), result.recoveries(), result.failures());
            boolean held =
                    result.failures().isEmpty() && result.books().differences().isEmpty();
            return held ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
        } catch (IOException | ServerException e) {
            throw new UsageException("the soak could not run: " + e.getMessage());
        }
    }

    private record Printed(
            @JsonUnwrapped Reconciliation.Document books,
            long seed,
            List<Recovery.Document> faults,
            List<String> failures) {}

    private void print(Reconciliation books, List<Recovery> recoveries, List<String> failures) {
        if (json) {
            List<Recovery.Document> faults =
                    recoveries.stream().map(Recovery::document).toList();
            out().println(Json.write(new Printed(books.document(), seed, faults, failures)));
            return;
        }
        books.lines().forEach(out()::println);
        failures.forEach(failure -> out().println("FAILED: " + failure));
        if (failures.isEmpty())
            out().println("Everything recovered by itself from " + recoveries.size()
                    + " faults, and the audit log verifies.");
    }
}
