package org.prepago.tools.lab.benchmark;

import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.prepago.meter.device.Device;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.link.Session;
import org.prepago.meter.profile.Profile;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Topics;
import org.prepago.server.link.Millijoules;

/** Whole simulated meters on a shared connection, which are sold credit and take it by push. */
final class Buyers implements AutoCloseable {
    private static final int DOLLARS = 10;

    private final SharedConnection uplink;
    private final Map<String, Buyer> meters = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger tokensTaken = new AtomicInteger();
    private final AtomicInteger sold = new AtomicInteger();
    private final Queue<String> refusals = new ConcurrentLinkedQueue<>();

    private final class Buyer {
        final String topic;
        final Device device;
        final Session session;

        Buyer(Profile profile, LinkTiming timing) {
            topic = Topics.uplink(profile.number());
            device = new Device(profile.firmware(), new MemoryMedium(), Shops.START);
            Packets packets =
                    new Packets(profile.number(), profile.link().orElseThrow().key());
            session = new Session(
                    device,
                    packets,
                    timing,
                    new Random(profile.number().hashCode()),
                    command -> tokensTaken.incrementAndGet());
        }

        synchronized void receive(byte[] packet) throws BadPacketException {
            session.receive(packet);
            poll();
        }

        synchronized void pollIfDue() {
            if (session.nextPoll() <= now()) poll();
        }

        synchronized boolean isSettled() {
            return session.isSettled();
        }

        private void poll() {
            session.poll(now()).forEach(packet -> uplink.publish(topic, packet));
            uplink.flush();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Meters whose timer has failed are found unsettled.
    Buyers(SharedConnection uplink) {
        this.uplink = uplink;
        timer.scheduleWithFixedDelay(() -> meters.values().forEach(Buyer::pollIfDue), 0, 250, TimeUnit.MILLISECONDS);
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    void connect(List<Profile> profiles) {
        LinkTiming timing = LinkTiming.ofFleet(profiles.size());
        profiles.forEach(profile -> meters.put(profile.number(), new Buyer(profile, timing)));
    }

    /** Says whether the packet was for one of these. */
    boolean receive(String meter, byte[] packet) throws BadPacketException {
        Buyer buyer = meters.get(meter);
        if (buyer != null) buyer.receive(packet);
        return buyer != null;
    }

    /** Sells at a steady rate. Gives each sale's time from when it was due. */
    Histogram sell(String server, List<String> tills, List<Profile> to, int sales, int aSecond) {
        Histogram latencies = new ConcurrentHistogram(3);
        AtomicInteger next = new AtomicInteger();
        long began = System.nanoTime();
        try (WorkerPool workers = new WorkerPool(tills.size())) {
            workers.map(tills, key -> {
                try (HttpConnection line = new HttpConnection(URI.create(server), key)) {
                    for (int sale = next.getAndIncrement(); sale < sales; sale = next.getAndIncrement()) {
                        long due = Figures.waitFor(began, sale, aSecond);
                        int status = line.buy(
                                UUID.randomUUID().toString(),
                                to.get(sale % to.size()).number(),
                                DOLLARS);
                        latencies.recordValue(System.nanoTime() - due);
                        if (status == HttpURLConnection.HTTP_CREATED) sold.incrementAndGet();
                        else refusals.add(line.lastReply().lines().reduce("", (earlier, last) -> last));
                    }
                }
                return true;
            });
        }
        return latencies;
    }

    /** Whether each sale's token has been taken, and the server has heard so. */
    boolean areSettled() {
        return tokensTaken.get() == sold.get() && meters.values().stream().allMatch(Buyer::isSettled);
    }

    List<String> differences(CrowdDatabase database) {
        List<String> wrong = new ArrayList<>();
        if (!refusals.isEmpty()) wrong.add(refusals.size() + " sales failed, the first with " + refusals.peek());
        if (!areSettled())
            wrong.add(sold + " sales were made, and " + tokensTaken + " tokens taken, not all of them acknowledged");
        database.forEach(
                "SELECT meter, sold_wh, delivered_wh FROM outbox_heads WHERE meter = ANY (?)",
                row -> {
                    long accepted = Objects.requireNonNull(meters.get(row.getString(1)))
                            .device
                            .read()
                            .accepted();
                    if (wrong.isEmpty()
                            && (row.getLong(2) != row.getLong(3)
                                    || accepted != Millijoules.of(new Energy(row.getLong(2)))))
                        wrong.add("meter " + row.getString(1) + " and the server disagree on its credit");
                },
                (Object) meters.keySet().toArray(String[]::new));
        return wrong;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
