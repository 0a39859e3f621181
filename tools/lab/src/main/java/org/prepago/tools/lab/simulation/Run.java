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

/** One seed's run: busy spells under faults, with days or months between them, and then a calm in which all must arrive. */
public final class Run {
    private static final int SETTLING_ROUND = 5000;
    private static final int SETTLING_ROUNDS = 120;
    private static final int DRAINING_ROUNDS = 60;

    private final RunContext context;
    private final SeededRandom random;
    private final ServerMachine server;
    private final Participants participants;
    private final Auditor auditor;

    /** @param digest of the trace, and so the same for every replay of the seed */
    record Result(long seed, String digest, Tally<Fault> faults, Tally<WorkDone> work, Optional<Violation> violation) {}

    private Run(RunContext context, SeededRandom random, ServerMachine server) {
        this.context = context;
        this.random = random;
        this.server = server;
        participants = new Participants(context, random.split(), server);
        auditor = new Auditor(context, server, participants);
    }

    public static Result of(long seed, Consumer<String> trace) {
        SeededRandom random = new SeededRandom(seed);
        Instant year = Instant.parse(random.oneIn(5) ? "2036-02-01T00:00:00Z" : "2026-02-01T00:00:00Z");
        RunContext context =
                new RunContext(random.split(), year.plus(Duration.ofMinutes(random.nextInt(90 * 24 * 60))), trace);
        Optional<Violation> violation = Optional.empty();
        try (ServerMachine server = new ServerMachine(context, random.split())) {
            new Run(context, random, server).play();
        } catch (RuntimeException e) {
            violation = Optional.of(e instanceof Violation broken ? broken : Violation.internal(e));
        }
        return new Result(seed, context.digest(), context.faults, context.work, violation);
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
        auditor.checkDocuments();
        if (random.oneIn(3)) loseAndRestore();
        auditor.forge(random);
    }

    private FinalChecks calmDown() {
        context.setBusy(false);
        server.correctClock();
        settle();
        // Pending sales confirm themselves, and the tokens that a wrong clock dated ahead no longer stop a sale.
        skipTo(server.furthest().plus(SaleStatus.PENDING_TIME).plusSeconds(1));
        settle();
        FinalChecks checks = new FinalChecks(context, server, participants);
        for (int round = 0;
                round < DRAINING_ROUNDS && (checks.undelivered().isPresent() || checks.isAnyMeterShort());
                round++) {
            participants.homes.forEach(Home::drain);
            skipTo(context.now().plus(Duration.ofDays(3)));
            settle();
        }
        return checks;
    }

    /** Backs up, sells, restores and sells again, all within minutes, so that the clock alone keeps no TIDs apart. */
    private void loseAndRestore() {
        participants.closeOffices();
        Instant madeAt = context.now();
        byte[] backup = server.backUp();
        int kept = participants.orders.size();
        busySpell();
        context.setBusy(false);
        settle();
        List<Order> later = participants.orders.subList(kept, participants.orders.size());
        List<Order> lost = List.copyOf(later);
        later.clear();
        context.struck(Fault.RESTORE, lost.size() + " purchases are lost");
        auditor.stopFollowing();
        server.restore(backup, madeAt);
        busySpell();
        calmDown().checkDelivered();
        auditor.checkRestored(lost);
    }

    private void busySpell() {
        context.setBusy(true);
        context.queue.runFor(random.between(20_000, 70_000));
    }

    /** Often just before midnight at a month's end, so that it falls in the middle of the spell. */
    private Instant nextSpell() {
        if (random.nextBoolean())
            return context.now().plusSeconds(random.nextInt(random.oneIn(3) ? 45 * 86_400 : 7200));
        ZoneId zone = random.pick(participants.homes).plan().tariff().zone();
        YearMonth next = YearMonth.from(context.now().atZone(zone)).plusMonths(1);
        return next.atDay(1).atStartOfDay(zone).toInstant().minusSeconds(random.between(1, 30));
    }

    private void skipTo(Instant time) {
        context.skipTo(time);
        participants.homes.forEach(Home::catchUp);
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
            participants.homes.forEach(Home::askAgain);
            context.queue.runFor(SETTLING_ROUND);
            waiting = participants.waiting();
            quiet = waiting.isEmpty() ? quiet + 1 : 0;
        }
    }
}
