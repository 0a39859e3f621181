package org.prepago.server.link.firmware;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.link.firmware.Rollout.Standing;
import org.prepago.server.link.firmware.Rollout.Status;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Moves each running rollout on: fills its stage with meters that are online, and ends the stage or stops. All that it
 * knows is in the database, so any server may run it, and several at once.
 */
public final class RolloutJob {
    private static final int MOST_AT_ONCE = 200;

    /** Meters could not be heard while the server was away, so it gives them this long before it gives up on any. */
    private static final Duration GRACE = Duration.ofMinutes(3);

    // Each step counts a rollout's meters. With a large fleet, steps are spaced out to take a fifth of the time.
    private static final int REST = 4;
    private static final Duration LONGEST_REST = Duration.ofSeconds(10);

    private final Database database;
    private final ChangeRecorder recorder;
    private final Transfers transfers;
    private final InstantSource realTime;
    private @Nullable Instant workingSince;
    private Instant lastEnded = Instant.MIN;
    private Instant restsUntil = Instant.MIN;

    private record Places(int stage, long quota, List<String> meters) {}

    public RolloutJob(Database database, ChangeRecorder recorder, Transfers transfers, InstantSource realTime) {
        this.database = database;
        this.recorder = recorder;
        this.transfers = transfers;
        this.realTime = realTime;
    }

    /** A step, unless the last one was slow and has only just ended. */
    public synchronized void stepIfRested() {
        Instant began = realTime.instant();
        if (!began.isBefore(lastEnded) && began.isBefore(restsUntil)) return;
        step();
        lastEnded = realTime.instant();
        restsUntil = lastEnded.plus(Collections.min(
                List.of(LONGEST_REST, Duration.between(began, lastEnded).multipliedBy(REST))));
    }

    public synchronized void step() {
        Instant now = realTime.instant();
        Instant since = workingSince == null || now.isBefore(workingSince) ? now : workingSince;
        // A step that fails, as when the database is away, starts the grace again.
        workingSince = null;
        boolean mayGiveUp = !now.isBefore(since.plus(GRACE));
        List<String> busy = Database.await(database.read(tx -> Stream.concat(
                        Rollout.running(tx).stream().map(Rollout::id), MeterUpdates.rolloutsInstalling(tx).stream())
                .distinct()
                .toList()));
        for (String id : busy) {
            finishListing(id);
            Database.await(database.write(tx -> expire(tx, Rollout.lock(tx, id), now, mayGiveUp)));
            advance(id, now, mayGiveUp);
            fill(id, now);
        }
        workingSince = since;
    }

    private void finishListing(String id) {
        boolean more = Database.await(
                database.read(tx -> RolloutListing.reached(tx, id).isPresent()));
        while (more) more = Database.await(database.write(tx -> RolloutListing.advance(tx, Rollout.lock(tx, id))));
    }

    private static Rollout expire(Transaction tx, Rollout rollout, Instant now, boolean mayGiveUp) {
        MeterUpdates.releaseOffline(tx, rollout.id(), now);
        if (mayGiveUp) {
            Instant overdue = now.minus(rollout.plan().patience());
            MeterUpdates.failIfIdle(tx, rollout.id(), State.SENDING, overdue, Transfers.STALLED);
            MeterUpdates.failIfIdle(tx, rollout.id(), State.INSTALLING, overdue, MeterUpdate.SILENT);
        }
        return rollout;
    }

    // Counting a fleet is slow, so it holds up the writers only when there seems to be something to write.
    private void advance(String id, Instant now, boolean mayGiveUp) {
        if (Database.await(database.read(tx -> next(tx, Rollout.get(tx, id), now, mayGiveUp)))
                .isEmpty()) return;
        Database.await(recorder.write("rollout-advanced", AuditLog.SERVER, change -> {
            Optional<Standing> next = next(change.tx(), Rollout.lock(change.tx(), id), now, mayGiveUp);
            next.ifPresent(standing -> standing.store(change, id));
            return next;
        }));
    }

    private static Optional<Standing> next(Transaction tx, Rollout rollout, Instant now, boolean mayGiveUp) {
        if (!rollout.isRunning()) return Optional.empty();
        Standing standing = rollout.standing();
        Tally tally = new Tally(tx, rollout.id());
        if (tally.of(State.FAILED) > standing.mostFailures())
            return Optional.of(standing.stopped("failures", Optional.empty(), now));
        if (tally.underWay() > 0) return Optional.empty();
        if (tally.of(State.WAITING) == 0) return Optional.of(standing.ended(Status.FINISHED, now));
        if (tally.shortOf(rollout) == 0) {
            return Optional.of(Standing.running(standing.stage() + 1, standing.mostFailures(), now, Optional.empty()))
                    .filter(any -> !tally.latest(State.UPDATED)
                            .plus(rollout.plan().pause())
                            .isAfter(now));
        }
        Instant overdue = now.minus(rollout.plan().patience());
        if (!mayGiveUp
                || standing.since().isAfter(overdue)
                || tally.latest(State.values()).isAfter(overdue)
                || !MeterUpdates.waitingOnline(tx, rollout.id(), now, 1).isEmpty()) return Optional.empty();
        // A stage that is short of meters has proved too little for the next one to begin.
        return Optional.of(
                rollout.plan().stages().isLast(standing.stage())
                        ? standing.ended(Status.INCOMPLETE, now)
                        : standing.stopped("too-few-online", Optional.empty(), now));
    }

    private void fill(String id, Instant now) {
        Places places = Database.await(database.read(tx -> places(tx, Rollout.get(tx, id), now)));
        List<CompletableFuture<Boolean>> begun = places.meters().stream()
                .map(meter -> database.write(tx -> transfers.begin(tx, id, meter, places.stage(), places.quota())))
                .toList();
        begun.forEach(Database::await);
    }

    private static Places places(Transaction tx, Rollout rollout, Instant now) {
        Tally tally = new Tally(tx, rollout.id());
        long free = Math.min(tally.shortOf(rollout), MOST_AT_ONCE - tally.underWay());
        if (!rollout.isRunning() || free <= 0) return new Places(0, 0, List.of());
        // Only a meter that has credit can show that an image loses it.
        Map<Boolean, List<String>> byCredit = MeterUpdates.waitingOnline(tx, rollout.id(), now, MOST_AT_ONCE).stream()
                .collect(Collectors.partitioningBy(meter -> MeterReport.of(tx, meter)
                        .state()
                        .filter(state -> state.remaining() > 0)
                        .isPresent()));
        return new Places(
                rollout.standing().stage(),
                tally.quota(rollout),
                Stream.of(true, false)
                        .flatMap(has -> byCredit.getOrDefault(has, List.of()).stream())
                        .limit(free)
                        .toList());
    }
}
