package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Topics;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;
import org.prepago.tools.lab.benchmark.Crowd.Report;
import org.prepago.tools.lab.fleet.Fleets;

/** One run of {@link LinkedBenchmark}: bursts for the server's peak, a steady round of reports with sales, and the baseline. */
final class LinkedRun {
    private static final String TARIFF = "ec/residential";
    private static final int REPORTS_A_SECOND = LinkedBenchmark.METERS / Crowd.REPORT_SECONDS + 1;
    private static final int SALES_A_SECOND = 100;
    private static final int TICKS_A_SECOND = 100;
    private static final int METERS_A_BUYER = 100;
    private static final int TILLS = 16;
    private static final int BURST = 50_000;
    private static final int WARM_UP_BURSTS = 2;
    private static final int BURSTS = 5;
    private static final int LAST_FEW = 16;
    private static final int MOST_WARM_UP_SALES = 3000;
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration BACKLOG = Duration.ofSeconds(2);
    private static final BigDecimal MOST_MILLISECONDS = BigDecimal.valueOf(100);
    private static final long MOST_BYTES = 512L << 20;

    private final int meters;
    private final CrowdDatabase database;
    private final URI broker;
    private final Uplinks uplinks;
    private final Consumer<String> progress;
    private final Map<String, BigDecimal> details = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();
    private volatile @Nullable Crowd listening;
    private boolean met;

    LinkedRun(int meters, CrowdDatabase database, URI broker, Uplinks uplinks, Consumer<String> progress) {
        this.meters = meters;
        this.database = database;
        this.broker = broker;
        this.uplinks = uplinks;
        this.progress = progress;
    }

    Measurement measure(Path data, String url) throws IOException {
        Optional<String> copied = database.reopen(data);
        Crowd crowd;
        BigDecimal peak;
        try (LinkedServer server = new LinkedServer(data, url, broker);
                SharedConnection up = new SharedConnection(broker, "buyers", (topic, packet) -> {});
                Buyers buyers = new Buyers(up);
                SharedConnection down =
                        new SharedConnection(broker, "downlinks", (topic, packet) -> receive(buyers, topic, packet))) {
            down.subscribe(Topics.EVERY_DOWNLINK);
            server.admin.setClock(Shops.START);
            server.admin.call("PUT", "/v1/report-interval", Map.of("seconds", Crowd.REPORT_SECONDS));
            List<String> tills = server.openTills(TILLS);
            String original = copied.orElseGet(() -> makeOriginal(server, buyers, tills));
            if (copied.isEmpty()) database.keep(data, original);
            database.copyUpTo(meters, original, progress);
            SecurityModule module = Installation.at(data, Optional.of(url), InstantSource.system(), new SecureRandom())
                    .read((tx, found) -> found);
            crowd = new Crowd(database, module, original, meters);
            listening = crowd;
            List<Profile> profiles = register(server, buyers);
            progress.accept("Bursts of reports, to the server.");
            peak = peakOf(server, crowd);
            progress.accept("Warming up the sales.");
            buyers.sell(
                    server.admin.address(),
                    tills,
                    profiles,
                    Math.min(MOST_WARM_UP_SALES, meters / 10),
                    2 * SALES_A_SECOND);
            settle(buyers);
            database.analyzeSales();
            steadily(
                    server,
                    crowd,
                    buyers,
                    sales -> buyers.sell(server.admin.address(), tills, profiles, sales, SALES_A_SECOND));
            progress.accept("Checking what was stored.");
            faults.addAll(crowd.differences());
            faults.addAll(buyers.differences(database));
            details.put("server_resident_mib", Figures.mebibytes(server.peakResident()));
            met &= server.peakResident() <= MOST_BYTES;
        }
        long events = database.number("SELECT COUNT(*) FROM meter_events");
        details.put("event_bytes", BigDecimal.valueOf(database.sizeOf("meter_events") / events));
        progress.accept("Bursts of reports, to a bare subscriber.");
        BigDecimal baseline = baseline(crowd);
        return new Measurement(
                "reports a second",
                new Measurement.Figure("authenticated and stored, at the server's peak", peak),
                new Measurement.Figure("counted by a bare subscriber", baseline),
                "half of the baseline, and " + LinkedBenchmark.METERS
                        + " meters in 512 MiB with no backlog and sales' p99 under 100 ms",
                met && meters >= LinkedBenchmark.METERS && Figures.comparedTo(peak, 50, baseline) >= 0,
                details,
                faults);
    }

    private void receive(Buyers buyers, String topic, byte[] packet) {
        String meter = topic.split("/", -1)[3];
        Crowd crowd = listening;
        try {
            if (!buyers.receive(meter, packet) && crowd != null) crowd.receive(meter, packet);
        } catch (BadPacketException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A meter that is connected and has credit. */
    private String makeOriginal(LinkedServer server, Buyers buyers, List<String> tills) {
        progress.accept("Setting up the meters, which later runs on this database use again.");
        List<Profile> one = List.of(server.admin.register(TARIFF));
        buyers.connect(one);
        buyers.sell(server.admin.address(), tills, one, 1, 1);
        settle(buyers);
        return one.get(0).number();
    }

    private List<Profile> register(LinkedServer server, Buyers buyers) {
        int count = Math.max(TILLS, meters / METERS_A_BUYER);
        progress.accept("Registering and connecting " + count + " more, which buy.");
        long before = database.size();
        List<Profile> profiles;
        try (WorkerPool workers = new WorkerPool(2)) {
            profiles = Fleets.register(server.admin, workers, TARIFF, count);
        }
        buyers.connect(profiles);
        settle(buyers);
        details.put("meter_bytes", BigDecimal.valueOf((database.size() - before) / count));
        return profiles;
    }

    private static void settle(Buyers buyers) {
        if (!Waits.until(PATIENCE, buyers::areSettled))
            throw new IllegalStateException("the server has not answered the meters that buy");
    }

    private BigDecimal peakOf(LinkedServer server, Crowd crowd) {
        List<BigDecimal> costs = new ArrayList<>();
        BigDecimal peak = bursts(crowd, burst -> {
            long cpu = server.cpuNanos();
            uplinks.send(burst);
            long stored = whenStored(crowd, burst);
            costs.add(BigDecimal.valueOf((server.cpuNanos() - cpu) / burst.size() / 1000));
            return stored;
        });
        details.put("server_cpu_microseconds_a_report", Figures.median(costs));
        return peak;
    }

    private BigDecimal baseline(Crowd crowd) {
        try (BareSubscriber subscriber = new BareSubscriber(broker)) {
            return bursts(crowd, burst -> {
                long expected = subscriber.received() + burst.size();
                uplinks.send(burst);
                if (!Waits.until(PATIENCE, () -> subscriber.received() >= expected))
                    faults.add("the bare subscriber lost " + (expected - subscriber.received()) + " reports");
                return System.nanoTime();
            });
        }
    }

    /**
     * The median rate. No meter is twice in a burst, so none of it can be merged away.
     *
     * @param deliver gives the time at which it was all taken
     */
    private BigDecimal bursts(Crowd crowd, ToLongFunction<List<Report>> deliver) {
        List<BigDecimal> rates = new ArrayList<>();
        for (int round = 0; round < WARM_UP_BURSTS + BURSTS; round++) {
            List<Report> burst = Stream.generate(() -> crowd.next(false))
                    .limit(Math.min(BURST, meters))
                    .toList();
            long began = System.nanoTime();
            BigDecimal rate = Figures.aSecond(burst.size(), deliver.applyAsLong(burst) - began);
            progress.accept("  " + rate + " a second");
            if (round >= WARM_UP_BURSTS) rates.add(rate);
        }
        return Figures.median(rates);
    }

    /** Looks at all of them only once the last few are there, since looking takes from the server's time. */
    private long whenStored(Crowd crowd, List<Report> sent) {
        List<Report> last = sent.subList(Math.max(0, sent.size() - LAST_FEW), sent.size());
        AtomicLong seen = new AtomicLong();
        boolean stored = Waits.until(Duration.ofMinutes(1), () -> {
            if (!crowd.isStored(last)) return false;
            seen.set(System.nanoTime());
            return crowd.isStored(sent);
        });
        if (!stored) throw new IllegalStateException("the server has not stored every report");
        return seen.get();
    }

    /** Every meter reports once, at the rate of a million in 15 minutes. */
    private void steadily(LinkedServer server, Crowd crowd, Buyers buyers, IntFunction<Histogram> sell) {
        int seconds = meters / REPORTS_A_SECOND + 1;
        progress.accept(
                REPORTS_A_SECOND + " reports and " + SALES_A_SECOND + " sales a second, for " + seconds + " s.");
        long cpu = server.cpuNanos();
        CompletableFuture<Histogram> sales = CompletableFuture.supplyAsync(
                () -> sell.apply(seconds * SALES_A_SECOND), work -> new Thread(work, "tills").start());
        long began = System.nanoTime();
        List<Report> tick = List.of();
        long sent = 0;
        for (long ticks = 1; ticks <= (long) seconds * TICKS_A_SECOND; ticks++) {
            Figures.waitFor(began, ticks, TICKS_A_SECOND);
            tick = Stream.generate(() -> crowd.next(true))
                    .limit(ticks * REPORTS_A_SECOND / TICKS_A_SECOND - sent)
                    .toList();
            uplinks.send(tick);
            sent += tick.size();
        }
        whenStored(crowd, tick);
        Histogram latencies = sales.join();
        Waits.until(PATIENCE, () -> !crowd.awaitsReceipts() && buyers.areSettled());
        long behind = System.nanoTime() - began - Duration.ofSeconds(seconds).toNanos();
        details.put("reports", BigDecimal.valueOf(sent));
        details.put("events", BigDecimal.valueOf(crowd.eventsSent()));
        details.put("backlog_seconds", Figures.seconds(behind));
        details.put("sale_p50_ms", Figures.percentile(latencies, 50));
        details.put("sale_p99_ms", Figures.percentile(latencies, 99));
        details.put(
                "server_cpu_percent_of_a_core",
                BigDecimal.valueOf(100 * (server.cpuNanos() - cpu) / (System.nanoTime() - began)));
        met = behind < BACKLOG.toNanos() && Figures.percentile(latencies, 99).compareTo(MOST_MILLISECONDS) < 0;
    }
}
