package org.prepago.tools.lab.demo;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.prepago.meter.Meter;
import org.prepago.server.store.BackgroundJobs;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.simulatorpage.RunningMeters;
import org.prepago.tools.lab.simulatorpage.SimulatorPage;

/** What the demo leaves running: its own meters and the sample customers on one clock, and the simulator page. */
public final class RunningDemo implements RunningMeters, AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(200);
    private static final int TICKS_A_CUSTOMER_STEP = 5;
    private static final Duration MOST_LAG = Duration.ofMinutes(5);

    private final List<Meter> own;
    private final DemoSystem system;
    private final SampleCustomers customers;
    private final BackgroundJobs jobs = new BackgroundJobs();
    private volatile long speed = 1;
    private long lastTick = System.nanoTime();
    private long ticks;
    private Instant serverTime;

    /** @param history how long the sample customers have been buying */
    public RunningDemo(DemoSystem system, Duration history) {
        this.system = system;
        Office office = new Office(system.client);
        serverTime = system.now();
        customers = new SampleCustomers(system.client, serverTime, history);
        // It has no network yet, so that its first token can't arrive before the visitor has typed it.
        Meter visitors = system.install(DemoSystem.TARIFF);
        own = List.of(visitors, system.home, system.neighbour, system.subsidised);
        for (int i = 0; i < own.size(); i++) office.name(own.get(i), "Casa " + (i + 1), "Calle Sucre " + (i + 1));
        system.server.console().add(new SimulatorPage(this));
        jobs.every(TICK, "Running the demo's time", this::tick);
        jobs.every(Duration.ofSeconds(1), "Setting the demo's clock", this::setServerTime);
    }

    private synchronized void tick() {
        long before = lastTick;
        lastTick = System.nanoTime();
        // A machine that has slept must not make up for it all at once.
        long millis = Math.min((lastTick - before) / 1_000_000, 1000);
        Instant now = system.moveMetersTo(system.now().plusMillis(millis * speed));
        // Each step of a meter is a report to the server, so the sample customers take fewer.
        if (++ticks % TICKS_A_CUSTOMER_STEP == 0) customers.liveUntil(now);
    }

    private synchronized void setServerTime() {
        if (system.now().isBefore(serverTime.plus(MOST_LAG))) return;
        serverTime = system.now();
        system.client.setClock(serverTime);
    }

    @Override
    public List<Meter> meters() {
        return Stream.concat(own.stream(), customers.meters().stream()).toList();
    }

    @Override
    public ServerClient server() {
        return system.client;
    }

    @Override
    public long speed() {
        return speed;
    }

    @Override
    public void setSpeed(long next) {
        speed = next;
    }

    @Override
    public synchronized <T> T between(Supplier<T> work) {
        return work.get();
    }

    @Override
    public Optional<BiConsumer<Meter, BigDecimal>> shop() {
        return Optional.empty();
    }

    @Override
    public void close() {
        jobs.close();
        customers.close();
    }
}
