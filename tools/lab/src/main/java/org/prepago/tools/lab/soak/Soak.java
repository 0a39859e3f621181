package org.prepago.tools.lab.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.lab.fleet.FleetDriver;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Reconciliation;

/** One run of the soak test. Its homes go on living while each fault is brought about in turn. */
public final class Soak {
    private static final Instant START = Instant.parse("2026-01-20T12:00:00Z");
    private static final String TARIFF = "ec/residential";
    private static final int TERMINALS = 16;
    private static final int SECONDS_AN_HOUR = 3;

    /** @param failures what did not recover, and what the audit found */
    public record Result(Reconciliation books, List<Recovery> recoveries, List<String> failures) {}

    private final int meters;
    private final int minutes;
    private final int longestFault;
    private final long seed;
    private final Consumer<String> progress;
    private final List<Recovery> recoveries = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** @param longestFault in seconds */
    public Soak(int meters, int minutes, int longestFault, long seed, Consumer<String> progress) {
        this.meters = meters;
        this.minutes = minutes;
        this.longestFault = longestFault;
        this.seed = seed;
        this.progress = progress;
    }

    /** @param logs the folder that keeps the three programs' logs */
    public Result run(Scratch scratch, Path logs) throws IOException {
        progress.accept("Starting PostgreSQL, Mosquitto and the server.");
        Deployment deployment = new Deployment(scratch, logs);
        Reconciliation books = soak(deployment);
        deployment.auditFinding().ifPresent(failures::add);
        return new Result(books, recoveries, failures);
    }

    private Reconciliation soak(Deployment deployment) {
        progress.accept("Registering and connecting " + meters + " meters.");
        deployment.api.setClock(START);
        try (WorkerPool workers = new WorkerPool(TERMINALS);
                Meter pushedTo = Meter.inMemory(deployment.api.register(TARIFF), START);
                Fleet fleet = new Fleet(Fleets.register(deployment.api, workers, TARIFF, meters), START, seed)) {
            pushedTo.connect();
            Fleets.connect(fleet, Optional.empty());
            FleetDriver driver = new FleetDriver(fleet, deployment.api, Optional.empty(), workers);
            CompletableFuture<Boolean> over = new CompletableFuture<>();
            CompletableFuture<?> living = CompletableFuture.runAsync(
                    () -> live(driver, over), work -> new Thread(work, "soak-fleet").start());
            try {
                causeFaults(new RecoveryCheck(deployment, fleet, pushedTo), driver);
            } catch (RecoveryCheck.Failure failure) {
                failures.add(String.valueOf(failure.getMessage()));
                progress.accept("Stopping: " + failure.getMessage());
            } finally {
                over.complete(true);
                living.join();
            }
            progress.accept("Reconciling.");
            return driver.reconcile();
        }
    }

    /** The homes go on using and buying energy, whatever is down. */
    private static void live(FleetDriver driver, CompletableFuture<Boolean> over) {
        do driver.step(Instant.MAX, false);
        while (!over.copy()
                .completeOnTimeout(false, SECONDS_AN_HOUR, TimeUnit.SECONDS)
                .join());
    }

    private void causeFaults(RecoveryCheck check, FleetDriver driver) {
        Random random = new Random(seed);
        long end = System.nanoTime() + Duration.ofMinutes(minutes).toNanos();
        for (int round = 0; round == 0 || System.nanoTime() - end < 0; round++) {
            for (Fault fault : Fault.round(random, longestFault)) {
                if (round > 0 && System.nanoTime() - end >= 0) return;
                if (fault.target() == Fault.Target.SERVER && fault.kind() == Fault.Kind.RESTART) driver.countRestart();
                Recovery recovery = check.run(fault);
                recoveries.add(recovery);
                progress.accept(recovery.line());
            }
        }
    }
}
