package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.mqtt.BareClients;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Jvm;

/** How soon the light comes on after a terminal has its answer, against an echo through the same broker. */
final class PushBenchmark extends Benchmark {
    private static final int RATE = 200;
    private static final int PACKET_BYTES = 128;
    private static final Duration TIME_OUT = Duration.ofSeconds(30);

    PushBenchmark() {
        super(
                "push",
                "From a sale's reply to the relay closing, with 10,000 meters connected",
                Shops.METERS,
                List.of("-Xms1g", "-Xmx1g"));
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        Fleets.checkSize(meters);
        try (Scratch scratch = Scratch.create("prepago-bench");
                Shops shops = new Shops(Optional.of(scratch.folder()), meters)) {
            progress.accept("Echoing through a bare broker.");
            Histogram echoes = echo(scratch.folder(), shops.profiles);
            progress.accept("Connecting the meters.");
            List<String> faults = new ArrayList<>();
            Histogram pushes = push(shops, faults, progress);
            faults.addAll(shops.verify());

            BigDecimal p99 = Figures.percentile(pushes, 99);
            BigDecimal baseline = Figures.percentile(echoes, 99);
            Map<String, BigDecimal> details = new LinkedHashMap<>();
            details.put("p50_ms", Figures.percentile(pushes, 50));
            details.put("baseline_p50_ms", Figures.percentile(echoes, 50));
            details.put("worst_ms", Figures.percentile(pushes, 100));
            return new Measurement(
                    "ms at p99",
                    new Measurement.Figure(
                            "reply to relay, with " + meters + " meters and " + RATE + " sales a second", p99),
                    new Measurement.Figure("the round trip of as many bare clients through a bare broker", baseline),
                    "within 4 times the baseline",
                    meters >= Shops.METERS && Figures.comparedTo(p99, 400, baseline) <= 0,
                    details,
                    faults);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    // Each meter starts dark and is sold one token. The first half only warm the three JVMs' compilers.
    private static boolean isMeasured(int meter, int meters) {
        return meter >= meters / 2;
    }

    private static Histogram echo(Path data, List<Profile> profiles) throws IOException {
        Histogram trips = new ConcurrentHistogram(3);
        CountDownLatch left = new CountDownLatch(profiles.size());
        Process broker = Jvm.start(List.of("-Xmx512m"), EchoBroker.class.getName(), List.of(data.toString()));
        try (BareClients clients = new BareClients(
                profiles,
                Optional.of(Broker.parse(String.valueOf(broker.inputReader().readLine()))),
                packet -> {
                    ByteBuffer sent = ByteBuffer.wrap(packet);
                    if (packet.length == PACKET_BYTES && isMeasured(sent.getInt(), profiles.size()))
                        trips.recordValue(System.nanoTime() - sent.getLong());
                    left.countDown();
                })) {
            long began = System.nanoTime();
            for (int i = 0; i < profiles.size(); i++) {
                Figures.waitFor(began, i, RATE);
                clients.send(
                        i,
                        ByteBuffer.allocate(PACKET_BYTES)
                                .putInt(i)
                                .putLong(System.nanoTime())
                                .array());
            }
            await(left);
            return trips;
        } finally {
            broker.destroyForcibly().onExit().join();
        }
    }

    private static Histogram push(Shops shops, List<String> faults, Consumer<String> progress) {
        int meters = shops.profiles.size();
        AtomicLongArray answered = new AtomicLongArray(meters);
        AtomicLongArray lit = new AtomicLongArray(meters);
        CountDownLatch dark = new CountDownLatch(meters);
        try (Fleet fleet = new Fleet(shops.profiles, Shops.START, 1)) {
            for (int i = 0; i < meters; i++) {
                int place = i;
                Meter meter = fleet.homes().get(i).meter();
                if (meter.read().relayClosed())
                    faults.add("meter " + meter.profile().number() + " was not dark");
                meter.onCommand(command -> {
                    if (meter.read().relayClosed() && lit.compareAndSet(place, 0, System.nanoTime())) dark.countDown();
                });
            }
            Fleets.connect(fleet, Optional.empty());
            fleet.sync();
            progress.accept("Selling a token for each.");
            shops.sell(meters, Optional.of(RATE), sale -> sale, meter -> answered.set(meter, System.nanoTime()));
            await(dark);
        }
        if (dark.getCount() > 0) faults.add(dark.getCount() + " meters stayed dark");
        Histogram delays = new Histogram(3);
        for (int i = 0; i < meters; i++) {
            // The push may beat the reply.
            if (isMeasured(i, meters)) delays.recordValue(Math.max(0, lit.get(i) - answered.get(i)));
        }
        return delays;
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await(TIME_OUT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
