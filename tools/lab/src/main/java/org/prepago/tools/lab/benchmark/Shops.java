package org.prepago.tools.lab.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Sandbox;

/** A server in a process of its own, with its meters, and 64 terminals of 8 vendors that each have a float and a commission. */
final class Shops implements AutoCloseable {
    static final int TERMINALS = 64;
    static final int METERS = 10_000;
    static final Instant START = Instant.parse("2026-01-01T17:00:00Z");

    private static final int VENDORS = 8;
    private static final int MOST_FAULTS = 10;
    private static final int LEAST_DOLLARS = 5;
    private static final int MOST_DOLLARS = 20;

    final Sandbox server;
    final List<Profile> profiles;

    private final String adminKey;
    private final List<String> keys = new ArrayList<>();
    private final WorkerPool workers = new WorkerPool(TERMINALS);
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final AtomicLong sold = new AtomicLong();
    private final SplittableRandom seeds = new SplittableRandom(1);

    /** What one run of sales took, and each sale's time from when it was due. */
    record Run(int sales, long nanoseconds, Histogram latencies) {
        BigDecimal rate() {
            return Figures.aSecond(sales, nanoseconds);
        }
    }

    /** @param folder for its data, which must be new; without one, the data is deleted at the end */
    Shops(Optional<Path> folder, int meters) {
        this(folder, List.of(), meters);
    }

    Shops(Optional<Path> folder, List<String> jvmOptions, int meters) {
        server = new Sandbox(
                folder,
                Stream.concat(Stream.of("-Xmx512m"), jvmOptions.stream()).toList());
        ServerClient admin = server.client();
        admin.setClock(START);
        profiles = Fleets.register(admin, workers, "ec/residential", meters);
        adminKey = admin.call("POST", "/v1/users", Map.of("id", "reader", "role", "admin"))
                .get("key")
                .asText();
        for (int i = 0; i < TERMINALS; i++) {
            String vendor = "/v1/vendors/vendor-" + i % VENDORS;
            if (i < VENDORS) {
                admin.call(
                        "POST",
                        "/v1/vendors",
                        Map.of("id", "vendor-" + i, "currency", "USD", "commission_percent", "2.5"));
                admin.call("POST", vendor + "/deposits", Map.of("amount", "1000000000.00"), "Idempotency-Key", "float");
            }
            keys.add(admin.call("POST", vendor + "/terminals", Map.of("id", "till-" + i))
                    .get("key")
                    .asText());
        }
    }

    long sold() {
        return sold.get();
    }

    /** Sells until so many are stored: to each meter in turn, in a new order each day. */
    void fillTo(long sales, Consumer<String> progress) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, profiles.size()).boxed().toList());
        Random shuffle = new Random(seeds.nextLong());
        for (int day = 0; sold() < sales && faults.isEmpty(); day++) {
            server.client().setClock(START.plus(Duration.ofDays(day % 360)));
            Collections.shuffle(order, shuffle);
            Run run = sell((int) Math.min(order.size(), sales - sold()), Optional.empty(), order::get, meter -> {});
            if (day % 10 == 9) progress.accept("  " + sold() + " sales stored, at " + run.rate() + " a second");
        }
    }

    /** @param rate sales a second; without one, each terminal sells again as soon as it is answered */
    Run sellAtRandom(int sales, Optional<Integer> rate) {
        int[] meters = seeds.ints(sales, 0, profiles.size()).toArray();
        return sell(sales, rate, sale -> meters[sale], meter -> {});
    }

    /** @param answered hears of each meter whose sale was answered */
    Run sell(int sales, Optional<Integer> rate, IntUnaryOperator meterOfSale, IntConsumer answered) {
        Histogram latencies = new ConcurrentHistogram(3);
        AtomicInteger next = new AtomicInteger();
        List<Map.Entry<HttpConnection, SplittableRandom>> tills = connectTills(TERMINALS);
        long began = System.nanoTime();
        workers.map(tills, till -> {
            SplittableRandom random = till.getValue();
            try (HttpConnection line = till.getKey()) {
                for (int sale = next.getAndIncrement(); sale < sales; sale = next.getAndIncrement()) {
                    long due = rate.isPresent() ? Figures.waitFor(began, sale, rate.get()) : System.nanoTime();
                    int meter = meterOfSale.applyAsInt(sale);
                    buy(line, random, meter);
                    latencies.recordValue(System.nanoTime() - due);
                    answered.accept(meter);
                }
            }
            return true;
        });
        // Signing checkpoints is part of a sale's cost, so a run is over only when that is done.
        server.client().call("GET", "/v1/audit/checkpoint", null);
        return new Run(sales, System.nanoTime() - began, latencies);
    }

    /** Some terminals share a steady rate until other work is done. Gives each sale's time from when it was due. */
    Histogram sellDuring(Future<?> work, int terminals, int rate) {
        Histogram latencies = new ConcurrentHistogram(3);
        AtomicInteger next = new AtomicInteger();
        List<Map.Entry<HttpConnection, SplittableRandom>> tills = connectTills(terminals);
        long began = System.nanoTime();
        workers.map(tills, till -> {
            SplittableRandom random = till.getValue();
            try (HttpConnection line = till.getKey()) {
                for (int sale = next.getAndIncrement(); sale == 0 || !work.isDone(); sale = next.getAndIncrement()) {
                    long due = Figures.waitFor(began, sale, rate);
                    buy(line, random, random.nextInt(profiles.size()));
                    latencies.recordValue(System.nanoTime() - due);
                }
            }
            return true;
        });
        return latencies;
    }

    private List<Map.Entry<HttpConnection, SplittableRandom>> connectTills(int count) {
        return keys.stream()
                .limit(count)
                .map(key -> Map.entry(connect(key), seeds.split()))
                .toList();
    }

    private void buy(HttpConnection line, SplittableRandom random, int meter) {
        int status = line.buy(
                new UUID(random.nextLong(), random.nextLong()).toString(),
                profiles.get(meter).number(),
                random.nextInt(LEAST_DOLLARS, MOST_DOLLARS + 1));
        if (status == HttpURLConnection.HTTP_CREATED) sold.incrementAndGet();
        else if (faults.size() < MOST_FAULTS)
            faults.add("a sale failed: " + line.lastReply().lines().reduce("", (earlier, last) -> last));
    }

    /** For requests that read a whole table. */
    ServerClient patientAdmin() {
        return new ServerClient(server.client().address(), adminKey, Optional.empty(), Duration.ofMinutes(2));
    }

    HttpConnection connectAsAdmin() {
        return connect(adminKey);
    }

    private HttpConnection connect(String key) {
        return new HttpConnection(URI.create(server.client().address()), key);
    }

    /** What went wrong, if any sale failed or the books do not hold exactly those that were answered. */
    List<String> verify() {
        JsonNode verdict = patientAdmin().call("POST", "/v1/audit/verifications", null);
        if (verdict.path("sales").asLong() != sold())
            faults.add(sold() + " sales were answered, and verification gave " + verdict);
        return faults();
    }

    List<String> faults() {
        return List.copyOf(faults);
    }

    @Override
    public void close() {
        workers.close();
        server.close();
    }
}
