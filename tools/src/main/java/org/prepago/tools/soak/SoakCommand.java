package org.prepago.tools.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Crew;
import org.prepago.meter.fleet.Fleet;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.OutputFiles;
import org.prepago.tools.cli.Scratch;
import org.prepago.tools.cli.UsageException;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.meter.fleet.Fleets;
import org.prepago.tools.meter.fleet.Reconciliation;
import org.prepago.tools.meter.fleet.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code prepago soak}. */
@Command(
        name = "soak",
        description = "Runs a fleet against a server, PostgreSQL and Mosquitto of its own, and restarts, pauses and"
                + " silences each of the three.",
        sortOptions = false)
public final class SoakCommand implements Callable<Integer> {
    private static final Instant START = Instant.parse("2026-01-20T12:00:00Z");
    private static final String TARIFF = "ec/residential";
    private static final int TERMINALS = 16;
    private static final int SECONDS_AN_HOUR = 3;
    private static final int MOST_MINUTES = 600;
    private static final int MOST_FAULT_SECONDS = 300;

    @Spec
    private CommandSpec spec;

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

    private final List<Recovery> recoveries = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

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
            progress("Starting PostgreSQL, Mosquitto and the server.");
            Deployment deployment = new Deployment(scratch, logs == null ? scratch.folder() : logs.toAbsolutePath());
            Reconciliation books = soak(deployment);
            deployment.auditFinding().ifPresent(failures::add);
            print(books);
            return failures.isEmpty() && books.differences().isEmpty() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
        } catch (IOException | ServerException e) {
            throw new UsageException("the soak could not run: " + e.getMessage());
        }
    }

    private Reconciliation soak(Deployment deployment) {
        progress("Registering and connecting " + meters + " meters.");
        deployment.api.setClock(START);
        try (Crew crew = new Crew(TERMINALS);
                Meter pushedTo = Meter.inMemory(deployment.api.register(TARIFF), START);
                Fleet fleet = new Fleet(Fleets.register(deployment.api, crew, TARIFF, meters), START, seed)) {
            pushedTo.connect();
            Fleets.connect(fleet, Optional.empty());
            Simulation simulation = new Simulation(fleet, deployment.api, Optional.empty(), crew);
            CompletableFuture<Boolean> over = new CompletableFuture<>();
            CompletableFuture<?> living = CompletableFuture.runAsync(
                    () -> live(simulation, over), work -> new Thread(work, "soak-fleet").start());
            try {
                causeFaults(new RecoveryCheck(deployment, fleet, pushedTo), simulation);
            } catch (RecoveryCheck.Failure failure) {
                failures.add(String.valueOf(failure.getMessage()));
                progress("Stopping: " + failure.getMessage());
            } finally {
                over.complete(true);
                living.join();
            }
            progress("Reconciling.");
            return simulation.reconcile();
        }
    }

    /** The homes go on using and buying energy, whatever is down. */
    private static void live(Simulation simulation, CompletableFuture<Boolean> over) {
        do simulation.step(Instant.MAX, false);
        while (!over.copy()
                .completeOnTimeout(false, SECONDS_AN_HOUR, TimeUnit.SECONDS)
                .join());
    }

    private void causeFaults(RecoveryCheck check, Simulation simulation) {
        Random random = new Random(seed);
        long end = System.nanoTime() + Duration.ofMinutes(minutes).toNanos();
        for (int round = 0; round == 0 || System.nanoTime() - end < 0; round++) {
            for (Fault fault : Fault.round(random, longestFault)) {
                if (round > 0 && System.nanoTime() - end >= 0) return;
                if (fault.target() == Fault.Target.SERVER && fault.kind() == Fault.Kind.RESTART)
                    simulation.countRestart();
                Recovery recovery = check.run(fault);
                recoveries.add(recovery);
                progress(recovery.line());
            }
        }
    }

    private void print(Reconciliation books) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            ObjectNode result = books.json().put("seed", seed);
            result.putArray("faults")
                    .addAll(recoveries.stream().map(Recovery::json).toList());
            failures.forEach(result.putArray("failures")::add);
            out.println(result);
            return;
        }
        books.lines().forEach(out::println);
        failures.forEach(failure -> out.println("FAILED: " + failure));
        if (failures.isEmpty())
            out.println("Everything recovered by itself from " + recoveries.size()
                    + " faults, and the audit log verifies.");
    }

    private void progress(String line) {
        spec.commandLine().getErr().println(line);
    }
}
