package org.prepago.meter.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.prepago.meter.Meter;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Homes whose meters each have flash in memory and an MQTT connection. One thread drives it; any may look at it. */
public final class Fleet implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Fleet.class);

    /** The server has the rest, and a long load profile in each meter would fill the heap. */
    private static final Map<String, String> SETTINGS = Map.of("profile_days", "7");

    /** How many meters may be connecting at a time, at the start. */
    private static final int RAMP = 200;

    /** How far a meter's events may run ahead of the server before time waits for it. */
    private static final int MOST_UNSENT = 8;

    private static final Duration TIME_OUT = Duration.ofSeconds(30);

    private final List<Home> homes;
    private final LinkTiming timing;
    private final Set<Home> stragglers = new HashSet<>();
    private volatile Instant now;
    private volatile String lastRefusal = "";

    /** @param profiles each with a link */
    public Fleet(List<Profile> profiles, Instant start, long seed) {
        SplittableRandom seeds = new SplittableRandom(seed);
        List<Home> made = new ArrayList<>();
        for (Profile profile : profiles) {
            Meter meter = Meter.inMemory(profile.withSettings(SETTINGS), start);
            made.add(new Home(meter, seeds.nextLong(1_000_000_000_000L), 100 * made.size() / profiles.size()));
        }
        homes = List.copyOf(made);
        timing = LinkTiming.ofFleet(homes.size());
        now = start;
    }

    public List<Home> homes() {
        return homes;
    }

    public Instant now() {
        return now;
    }

    public Totals totals() {
        return Totals.of(homes);
    }

    /** Why the shop last refused an order, or empty. */
    public String lastRefusal() {
        return lastRefusal;
    }

    /**
     * Connects the meters, a few hundred at a time, and gives the first that cannot connect.
     *
     * @param broker in place of the profiles' own
     */
    public Optional<Meter> connect(Optional<Broker> broker) {
        for (int i = 0; i < homes.size() + RAMP; i++) {
            if (i >= RAMP) {
                List<Home> oldest = List.of(homes.get(i - RAMP));
                if (!awaitEach(oldest, home -> home.meter().isOnline()).isEmpty()) {
                    return Optional.of(oldest.get(0).meter());
                }
            }
            if (i < homes.size()) {
                Meter meter = homes.get(i).meter();
                meter.connect(broker.orElse(meter.profile().link().orElseThrow().broker()), timing);
            }
        }
        return Optional.empty();
    }

    public void advance(Duration time) {
        for (Home home : homes) {
            unlessWorn(() -> home.advance(now, now.plus(time)));
        }
        now = now.plus(time);
    }

    /** Takes the power, and the network, from these shares of the fleet in percent, and gives them back to the rest. */
    public void suffer(int powerShare, int networkShare) {
        homes.forEach(home -> unlessWorn(() -> home.suffer(powerShare, networkShare)));
    }

    /**
     * Lets each home that wants credit buy it, and tells whether all were answered. Once one order is not, the rest wait
     * for the next round.
     *
     * @param onlyUnanswered makes no new orders
     */
    public boolean shop(Shop shop, WorkerPool terminals, boolean onlyUnanswered) {
        homes.forEach(Home::checkOnLights);
        List<Home> buyers = homes.stream()
                .filter(home -> home.order(onlyUnanswered).isPresent())
                .toList();
        AtomicBoolean answering = new AtomicBoolean(true);
        terminals.map(buyers, home -> {
            if (answering.get()) {
                Shop.Answer answer = shop.sell(home.order(true).orElseThrow());
                home.hear(answer);
                if (answer instanceof Shop.Unknown) {
                    answering.set(false);
                } else if (answer instanceof Shop.Refused refused) {
                    lastRefusal = refused.reason();
                }
            }
            return home;
        });
        return answering.get();
    }

    /**
     * Waits for real time to catch up with virtual time: for meters to reconnect, tokens to arrive and events to be
     * stored. A meter that does not is left behind until it comes back by itself.
     */
    public void catchUp() {
        Predicate<Home> caughtUp = home -> home.meter().isOnline()
                && !home.awaitsCredit()
                && home.meter().read().unsentEvents() <= MOST_UNSENT;
        stragglers.removeIf(caughtUp);
        stragglers.addAll(awaitEach(
                homes.stream().filter(home -> !stragglers.contains(home)).toList(),
                home -> !home.meter().canReachBroker() || caughtUp.test(home)));
    }

    /** Waits until the meters and the server have nothing left for each other, and gives the homes that still do. */
    public List<Home> sync() {
        List<Home> late = new ArrayList<>();
        // A little at a time, since each meter sends a fresh Status.
        for (int from = 0; from < homes.size() && late.isEmpty(); from += 5 * RAMP) {
            List<Home> some = homes.subList(from, Math.min(from + 5 * RAMP, homes.size()));
            some.forEach(home -> home.meter().startSync());
            late.addAll(awaitEach(some, home -> home.meter().isSettled()));
        }
        return late;
    }

    /** Waits for as long as some are getting there, and gives those that do not. */
    public List<Home> awaitEach(List<Home> some, Predicate<Home> done) {
        List<Home> left = new ArrayList<>(some);
        long timeOut = Math.max(TIME_OUT.toNanos(), TimeUnit.MILLISECONDS.toNanos(2 * timing.longestRetry()));
        long lastProgress = System.nanoTime();
        while (true) {
            if (left.removeIf(done)) {
                lastProgress = System.nanoTime();
            }
            if (left.isEmpty()
                    || System.nanoTime() - lastProgress > timeOut
                    || Thread.currentThread().isInterrupted()) {
                return left;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2 + left.size() / 100));
        }
    }

    @Override
    public void close() {
        CompletableFuture.allOf(homes.stream()
                        .map(home -> home.meter().startClosing(Duration.ZERO))
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, 10, TimeUnit.SECONDS)
                .join();
    }

    // Someone attached to a meter may have worn out its flash. That meter stands still, and the rest go on.
    private static void unlessWorn(Runnable operation) {
        try {
            operation.run();
        } catch (FlashException e) {
            LOG.debug("A meter was left as it was: {}", e.getMessage());
        }
    }
}
