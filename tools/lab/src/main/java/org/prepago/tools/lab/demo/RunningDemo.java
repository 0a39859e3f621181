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
import org.prepago.tools.lab.workbench.Neighbourhood;
import org.prepago.tools.lab.workbench.Workbench;

/** What the demo leaves running: the street and a town in one flow of time, and a workbench with a meter for the visitor. */
public final class RunningDemo implements Neighbourhood, AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(200);
    private static final int TICKS_A_TOWN_STEP = 5;
    private static final Duration MOST_LAG = Duration.ofMinutes(5);

    private final List<Meter> own;
    private final Street street;
    private final Town town;
    private final BackgroundJobs jobs = new BackgroundJobs();
    private volatile long speed = 1;
    private long lastTick = System.nanoTime();
    private long ticks;
    private Instant serverTime;

    /** @param history how long the town has been there */
    public RunningDemo(Street street, Duration history) {
        this.street = street;
        Office office = new Office(street.client);
        serverTime = street.now();
        town = new Town(street.client, serverTime, history);
        // It has no network yet, so that its first token can't arrive before the visitor has typed it.
        Meter visitors = street.install(Street.TARIFF);
        own = List.of(visitors, street.home, street.neighbour, street.subsidised);
        for (int i = 0; i < own.size(); i++) office.name(own.get(i), "Casa " + (i + 1), "Calle Sucre " + (i + 1));
        street.server.console().add(new Workbench(this));
        jobs.every(TICK, "Running the demo's time", this::tick);
        jobs.every(Duration.ofSeconds(1), "Setting the demo's clock", this::setServerTime);
    }

    private synchronized void tick() {
        long before = lastTick;
        lastTick = System.nanoTime();
        // A machine that has slept must not make up for it all at once.
        long millis = Math.min((lastTick - before) / 1_000_000, 1000);
        Instant now = street.moveMetersTo(street.now().plusMillis(millis * speed));
        // Each step of a meter is a report to the server, so the town takes fewer.
        if (++ticks % TICKS_A_TOWN_STEP == 0) town.liveUntil(now);
    }

    private synchronized void setServerTime() {
        if (street.now().isBefore(serverTime.plus(MOST_LAG))) return;
        serverTime = street.now();
        street.client.setClock(serverTime);
    }

    @Override
    public List<Meter> meters() {
        return Stream.concat(own.stream(), town.meters().stream()).toList();
    }

    @Override
    public ServerClient server() {
        return street.client;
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
        town.close();
    }
}
