package org.prepago.tools.lab.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.HdrHistogram.Histogram;
import org.prepago.tools.client.ServerClient;

/** A corrected price for one month of every account, while a terminal sells, against making one sale to each account. */
final class RepricingBenchmark extends Benchmark {
    private static final String CORRECTIONS = "/v1/tariff-corrections";
    private static final int ACCOUNTS = 100_000;
    private static final int SALES_A_SECOND = 10;
    private static final int LOOKS_A_SECOND = 10;
    private static final int LOOKS_A_HEAP_SAMPLE = 20;
    private static final BigDecimal P99_MILLISECONDS = BigDecimal.valueOf(250);
    private static final long MOST_HEAP_GROWTH = 8 << 20;

    /** A correction that is done, and how long that took. */
    private record Done(JsonNode reply, long nanoseconds) {}

    RepricingBenchmark() {
        super("repricing", "Correcting a month of 100,000 accounts, while a terminal sells", ACCOUNTS, serialHeap(256));
    }

    @Override
    Measurement run(int accounts, Consumer<String> progress) {
        progress.accept("Registering " + accounts + " meters.");
        try (Shops shops = new Shops(Optional.empty(), accounts)) {
            ServerClient admin = shops.patientAdmin();
            String first = admin.call("GET", "/v1/tariffs/ec/residential", null)
                    .path("text")
                    .asText();
            String cheaper = first.replace("rate: 0.091", "rate: 0.081");

            progress.accept("Selling once to each.");
            long selling = shops.sell(accounts, Optional.empty(), sale -> sale, meter -> {})
                    .nanoseconds();

            progress.accept("Correcting the price of the first block.");
            Done trial = correct(admin, cheaper, true, look -> {});
            CompletableFuture<Done> correcting =
                    CompletableFuture.supplyAsync(() -> correct(admin, cheaper, false, look -> {}));
            Histogram latencies = shops.sellDuring(correcting, 1, SALES_A_SECOND);
            Done done = correcting.join();

            // In a run of its own, because each sample stops the server for a full collection.
            progress.accept("Putting the price back, and watching the heap.");
            long heap = shops.server.liveHeap();
            AtomicLong mostHeap = new AtomicLong(heap);
            Done undone = correct(admin, first, false, look -> {
                if (look % LOOKS_A_HEAP_SAMPLE == 0) mostHeap.accumulateAndGet(shops.server.liveHeap(), Math::max);
            });

            List<String> faults = new ArrayList<>(shops.verify());
            for (Done each : List.of(trial, done, undone)) {
                if (each.reply().path("accounts").asLong() != accounts)
                    faults.add("a correction did not adjust all " + accounts + " accounts: " + each.reply());
            }
            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("dry_run_seconds", Figures.seconds(trial.nanoseconds()));
            details.put("sales_meanwhile", BigDecimal.valueOf(latencies.getTotalCount()));
            details.put("sale_p50_ms", Figures.percentile(latencies, 50));
            details.put("sale_p99_ms", Figures.percentile(latencies, 99));
            details.put("live_heap_before_mib", Figures.mebibytes(heap));
            details.put("most_live_heap_mib", Figures.mebibytes(mostHeap.get()));
            return new Measurement(
                    "seconds",
                    new Measurement.Figure(
                            "re-pricing a month of " + accounts + " accounts", Figures.seconds(done.nanoseconds())),
                    new Measurement.Figure("one sale to each, over HTTP from 64 terminals", Figures.seconds(selling)),
                    ACCOUNTS
                            + " accounts within the baseline, with at most 8 MiB more live heap, and a terminal's p99 under 250 ms",
                    accounts >= ACCOUNTS
                            && done.nanoseconds() <= selling
                            && mostHeap.get() - heap <= MOST_HEAP_GROWTH
                            && Figures.percentile(latencies, 99).compareTo(P99_MILLISECONDS) < 0,
                    details,
                    faults);
        }
    }

    /** @param running hears of each look that finds it still running */
    private static Done correct(ServerClient admin, String text, boolean dryRun, IntConsumer running) {
        long began = System.nanoTime();
        JsonNode reply =
                admin.call("POST", CORRECTIONS, Map.of("text", text, "reason", "a benchmark", "dry_run", dryRun));
        long advanced = System.nanoTime();
        for (int look = 0; !reply.path("state").asText().equals("done"); look++) {
            running.accept(look);
            Figures.waitFor(System.nanoTime(), 1, LOOKS_A_SECOND);
            JsonNode next =
                    admin.call("GET", CORRECTIONS + "/" + reply.path("id").asText(), null);
            if (!next.equals(reply)) advanced = System.nanoTime();
            if (System.nanoTime() - advanced > Duration.ofMinutes(1).toNanos())
                throw new IllegalStateException("the correction has stood still for a minute: " + next);
            reply = next;
        }
        // As for sales, signing the audit log is part of the cost.
        admin.call("GET", "/v1/audit/checkpoint", null);
        return new Done(reply, System.nanoTime() - began);
    }
}
