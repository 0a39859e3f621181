package org.prepago.tools.lab.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.prepago.server.sales.SaleStatus;

/** One seed's story: busy spells under faults, with days or months between them, and then a calm in which all must arrive. */
public final class Run {
    private static final int SETTLING_ROUND = 5000;
    private static final int SETTLING_ROUNDS = 120;
    private static final int DRAINING_ROUNDS = 60;

    private final World world;
    private final SeededRandom random;
    private final ServerMachine server;
    private final Town town;
    private final Auditor auditor;

    /** @param digest of the trace, and so the same for every replay of the seed */
    record Result(long seed, String digest, Tally<Fault> faults, Tally<WorkDone> work, Optional<Violation> violation) {}

    private Run(World world, SeededRandom random, ServerMachine server) {
        this.world = world;
        this.random = random;
        this.server = server;
        town = new Town(world, random.split(), server);
        auditor = new Auditor(world, server, town);
    }

    public static Result of(long seed, Consumer<String> trace) {
        SeededRandom random = new SeededRandom(seed);
        Instant year = Instant.parse(random.oneIn(5) ? "2036-02-01T00:00:00Z" : "2026-02-01T00:00:00Z");
        World world = new World(random.split(), year.plus(Duration.ofMinutes(random.nextInt(90 * 24 * 60))), trace);
        Optional<Violation> violation = Optional.empty();
        try (ServerMachine server = new ServerMachine(world, random.split())) {
            new Run(world, random, server).play();
        } catch (RuntimeException e) {
            violation = Optional.of(e instanceof Violation broken ? broken : Violation.internal(e));
        }
        return new Result(seed, world.digest(), world.faults, world.work, violation);
    }

    private void play() {
        for (int spells = random.between(2, 4); spells > 0; spells--) {
            skipTo(nextSpell());
            busySpell();
            auditor.audit();
        }
        calmDown().check();
        server.call(operations -> {
            operations.sequencer.signCheckpoint();
            return CompletableFuture.completedFuture(true);
        });
        auditor.audit();
        if (random.oneIn(3)) loseAndRestore();
        auditor.forge(random);
    }

    private FinalChecks calmDown() {
        world.setStormy(false);
        server.correctClock();
        settle();
        // Pending sales confirm themselves, and the tokens that a wrong clock dated ahead no longer stop a sale.
        skipTo(server.furthest().plus(SaleStatus.PENDING_TIME).plusSeconds(1));
        settle();
        FinalChecks checks = new FinalChecks(world, server, town);
        for (int round = 0; round < DRAINING_ROUNDS && checks.undelivered().isPresent(); round++) {
            town.homes.forEach(Home::drain);
            skipTo(world.now().plus(Duration.ofDays(3)));
            settle();
        }
        return checks;
    }

    /** Backs up, sells, restores and sells again, all within minutes, so that the clock alone keeps no TIDs apart. */
    private void loseAndRestore() {
        town.office.close();
        Instant madeAt = world.now();
        byte[] backup = server.backUp();
        int kept = town.orders.size();
        busySpell();
        world.setStormy(false);
        settle();
        List<Order> later = town.orders.subList(kept, town.orders.size());
        List<Order> lost = List.copyOf(later);
        later.clear();
        world.struck(Fault.RESTORE, lost.size() + " purchases are lost");
        auditor.stopFollowing();
        server.restore(backup, madeAt);
        busySpell();
        calmDown().checkDelivered();
        auditor.checkRestored(lost);
    }

    private void busySpell() {
        world.setStormy(true);
        world.queue.runFor(random.between(20_000, 70_000));
    }

    /** Often just before midnight at a month's end, so that it falls in the middle of the spell. */
    private Instant nextSpell() {
        if (random.nextBoolean()) return world.now().plusSeconds(random.nextInt(random.oneIn(3) ? 45 * 86_400 : 7200));
        ZoneId zone = random.pick(town.homes).plan().tariff().zone();
        YearMonth next = YearMonth.from(world.now().atZone(zone)).plusMonths(1);
        return next.atDay(1).atStartOfDay(zone).toInstant().minusSeconds(random.between(1, 30));
    }

    private void skipTo(Instant time) {
        world.skipTo(time);
        town.homes.forEach(Home::catchUp);
    }

    /** Three quiet rounds in a row, since the answer to one report can give the server more to send. */
    private void settle() {
        Optional<String> waiting = Optional.empty();
        for (int round = 0, quiet = 0; quiet < 3; round++) {
            Invariant.EVERYTHING_ARRIVES.require(
                    round < SETTLING_ROUNDS,
                    "%s is still waiting, %d s after the last fault",
                    waiting.orElse("something"),
                    SETTLING_ROUNDS * SETTLING_ROUND / 1000);
            town.homes.forEach(Home::askAgain);
            world.queue.runFor(SETTLING_ROUND);
            waiting = town.waiting();
            quiet = waiting.isEmpty() ? quiet + 1 : 0;
        }
    }
}
