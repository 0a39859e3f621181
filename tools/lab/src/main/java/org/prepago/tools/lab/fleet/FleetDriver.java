package org.prepago.tools.lab.fleet;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.ServerShop;

/** Drives a fleet, its server's clock and its outages through virtual time. Safe to share between threads. */
public final class FleetDriver {
    static final Duration LONGEST_STEP = Duration.ofHours(1);

    private static final int LAST_TRIES = 30;

    private final Fleet fleet;
    private final ServerClient server;
    private final Optional<Sandbox> sandbox;
    private final WorkerPool workers;
    private final List<Outage> outages = new CopyOnWriteArrayList<>();

    private final List<Runnable> afterSteps = new CopyOnWriteArrayList<>();

    /** Fair, so that a command gets its turn between two steps. */
    private final Lock turn = new ReentrantLock(true);

    private final AtomicInteger restarts = new AtomicInteger();

    /** @param sandbox the server, if it is the fleet's own */
    public FleetDriver(Fleet fleet, ServerClient server, Optional<Sandbox> sandbox, WorkerPool workers) {
        this.fleet = fleet;
        this.server = server;
        this.sandbox = sandbox;
        this.workers = workers;
    }

    public Fleet fleet() {
        return fleet;
    }

    public ServerClient server() {
        return server;
    }

    public ZoneId zone() {
        return fleet.homes().get(0).meter().read().zone();
    }

    public static void checkPossible(Outage outage, boolean ownServer) {
        if (outage.kind() == Outage.Kind.SERVER && !ownServer) {
            throw new IllegalArgumentException("the fleet can stop only a server of its own; restart yours by hand");
        }
    }

    public void schedule(Outage outage) {
        checkPossible(outage, sandbox.isPresent());
        between(() -> {
            outages.add(outage);
            applyOutages();
            return outage;
        });
    }

    /** Has something run at the end of each step. */
    public void afterEachStep(Runnable work) {
        afterSteps.add(work);
    }

    /** Ends every outage, and forgets those to come. */
    public void restore() {
        between(() -> {
            outages.clear();
            applyOutages();
            return outages;
        });
    }

    public List<Outage> outagesNow() {
        Instant now = fleet.now();
        return outages.stream().filter(outage -> outage.covers(now)).toList();
    }

    /** Runs something between two steps. */
    public <T> T between(Supplier<T> work) {
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }

    /**
     * Lets the homes shop, and moves towards {@code goal}: by an hour at most, and no further than an outage's edge.
     *
     * @param patient whether virtual time waits for the link
     */
    public Instant step(Instant goal, boolean patient) {
        return between(() -> {
            Instant now = fleet.now();
            if (!now.isBefore(goal)) {
                // A command moved time on while this step waited for its turn.
                return now;
            }
            applyOutages();
            // With the server away, the homes still try, and keep their orders for when it is back.
            setClock();
            fleet.shop(new ServerShop(server), workers, false);
            if (patient && serverIsMeantToRun()) {
                fleet.catchUp();
            }
            Instant next = Stream.concat(
                            Stream.of(goal, now.plus(LONGEST_STEP)),
                            outages.stream().flatMap(outage -> Stream.of(outage.from(), outage.until())))
                    .filter(time -> time.isAfter(now))
                    .min(Instant::compareTo)
                    .orElseThrow();
            fleet.advance(Duration.between(now, next));
            afterSteps.forEach(Runnable::run);
            return next;
        });
    }

    /** Ends the outages, lets everything arrive, and holds the fleet against the server. */
    public Reconciliation reconcile() {
        return between(() -> {
            restore();
            for (int tries = 0; tries < LAST_TRIES; tries++) {
                if (setClock() && fleet.shop(new ServerShop(server), workers, true)) {
                    break;
                }
                LockSupport.parkNanos(Duration.ofSeconds(1).toNanos());
            }
            return Reconciliation.of(fleet, server, workers, restarts.get());
        });
    }

    /** Notes that the server was restarted. */
    public void countRestart() {
        restarts.incrementAndGet();
    }

    private boolean setClock() {
        try {
            server.setClock(fleet.now());
            return true;
        } catch (ServerException e) {
            if (e.isPassing()) {
                return false;
            }
            throw e;
        }
    }

    private void applyOutages() {
        fleet.suffer(share(Outage.Kind.POWER), share(Outage.Kind.NETWORK));
        sandbox.ifPresent(own -> {
            if (!serverIsMeantToRun()) {
                own.kill();
            } else if (!own.isRunning()) {
                own.restart();
                countRestart();
            }
        });
    }

    private boolean serverIsMeantToRun() {
        return share(Outage.Kind.SERVER) == 0;
    }

    private int share(Outage.Kind kind) {
        return outagesNow().stream()
                .filter(outage -> outage.kind() == kind)
                .mapToInt(Outage::share)
                .max()
                .orElse(0);
    }
}
