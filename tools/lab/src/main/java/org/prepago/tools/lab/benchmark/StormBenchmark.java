package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.Home;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.mqtt.BareClients;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Jvm;
import org.prepago.tools.lab.fleet.Sandbox;

/** How soon a district has its credit after a blackout, against the time that a bare broker takes to connect it. */
final class StormBenchmark extends Benchmark {
    private static final int METERS = 15_000;
    private static final int SALES_A_SECOND = 20;
    private static final int TARGET_PERCENT = 300;
    private static final BigDecimal SALE_P99_MILLISECONDS = BigDecimal.valueOf(1000);
    private static final int BASELINES_WAITED = 6;
    private static final Duration LEAST_WAIT = Duration.ofSeconds(30);

    StormBenchmark() {
        super(
                "storm",
                "15,000 meters with certificates return at once, each with a token waiting",
                METERS,
                List.of("-Xms1536m", "-Xmx1536m"));
    }

    /** @param waits each meter's, from the power's return to its credit */
    private record Storm(long nanoseconds, Histogram waits, Histogram sales, int dark) {}

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        Fleets.checkSize(meters);
        try (Scratch scratch = Scratch.create("prepago-bench");
                Shops shops = new Shops(Optional.of(scratch.folder()), List.of(Sandbox.CERTIFYING), meters)) {
            progress.accept("Selling a token for each meter.");
            shops.sell(meters, Optional.empty(), sale -> sale, meter -> {});
            progress.accept("Connecting to a bare broker.");
            long bare = connectBare(scratch.folder(), shops.profiles);
            progress.accept("That took " + Figures.seconds(bare) + " s. Giving the meters their power back.");
            Storm storm = storm(shops, LEAST_WAIT.plusNanos(BASELINES_WAITED * bare));
            List<String> faults = new ArrayList<>(shops.verify());
            if (storm.dark() > 0) faults.add(storm.dark() + " meters were not credited");

            BigDecimal seconds = Figures.seconds(storm.nanoseconds());
            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("credited_p50_ms", Figures.percentile(storm.waits(), 50));
            details.put("credited_p99_ms", Figures.percentile(storm.waits(), 99));
            details.put("sales", BigDecimal.valueOf(storm.sales().getTotalCount()));
            details.put("sale_p50_ms", Figures.percentile(storm.sales(), 50));
            details.put("sale_p99_ms", Figures.percentile(storm.sales(), 99));
            return new Measurement(
                    "s",
                    new Measurement.Figure(
                            "until " + meters + " meters are credited, beside " + SALES_A_SECOND + " sales a second",
                            seconds),
                    new Measurement.Figure("a bare broker connects as many bare clients", Figures.seconds(bare)),
                    "within 3 times the baseline, while sales go on with a p99 under a second",
                    meters >= METERS
                            && Figures.comparedTo(seconds, TARGET_PERCENT, Figures.seconds(bare)) <= 0
                            && Figures.percentile(storm.sales(), 99).compareTo(SALE_P99_MILLISECONDS) < 0,
                    details,
                    faults);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long connectBare(Path data, List<Profile> profiles) throws IOException {
        Process broker = Jvm.start(List.of("-Xmx512m"), BareBroker.class.getName(), List.of(data.toString()));
        try {
            Optional<Broker> address =
                    Optional.of(Broker.parse(String.valueOf(broker.inputReader().readLine())));
            // Otherwise the baseline would pay for compiling the clients' TLS, and the storm would not.
            new BareClients(profiles.subList(0, profiles.size() / 20), address, packet -> {}).close();
            long began = System.nanoTime();
            BareClients clients = new BareClients(profiles, address, packet -> {});
            long taken = System.nanoTime() - began;
            clients.close();
            return taken;
        } finally {
            broker.destroyForcibly().onExit().join();
        }
    }

    private static Storm storm(Shops shops, Duration patience) {
        Histogram waits = new ConcurrentHistogram(3);
        AtomicInteger dark = new AtomicInteger(shops.profiles.size());
        CompletableFuture<Long> ended = new CompletableFuture<>();
        try (Fleet fleet = new Fleet(shops.profiles, Shops.START, 1)) {
            List<Meter> meters = fleet.homes().stream().map(Home::meter).toList();
            for (Meter meter : meters) {
                meter.powerOff();
                meter.connect(meter.profile().link().orElseThrow().broker(), LinkTiming.ofFleet(meters.size()));
            }
            long began = System.nanoTime();
            for (Meter meter : meters) {
                AtomicBoolean credited = new AtomicBoolean();
                meter.onCommand(command -> {
                    if (meter.read().remainingKwh().signum() <= 0 || credited.getAndSet(true)) return;
                    waits.recordValue(System.nanoTime() - began);
                    if (dark.decrementAndGet() == 0) ended.complete(System.nanoTime());
                });
                meter.powerOn();
            }
            ended.completeOnTimeout(System.nanoTime() + patience.toNanos(), patience.toNanos(), TimeUnit.NANOSECONDS);
            Histogram sales = shops.sellDuring(ended, Shops.TERMINALS, SALES_A_SECOND);
            return new Storm(ended.join() - began, waits, sales, dark.get());
        }
    }
}
