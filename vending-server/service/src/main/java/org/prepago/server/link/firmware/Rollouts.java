package org.prepago.server.link.firmware;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.link.firmware.Rollout.Standing;
import org.prepago.server.store.Code;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Starts, stops, resumes and shows rollouts. {@link RolloutJob} moves them on. */
public final class Rollouts {
    private static final int FAILURES_SHOWN = 100;

    private final ChangeRecorder recorder;
    private final InstantSource realTime;

    /** @param failures the first of the meters that failed */
    public record Progress(Rollout rollout, Tally tally, List<MeterUpdate> failures) {}

    public Rollouts(ChangeRecorder recorder, InstantSource realTime) {
        this.recorder = recorder;
        this.realTime = realTime;
    }

    /** @param meters empty for every meter that is installed */
    public CompletableFuture<Progress> start(String actor, Rollout.Plan plan, Optional<List<String>> meters) {
        return recorder.write("rollout-started", actor, change -> {
            Transaction tx = change.tx().allowingLongWork();
            tx.lockInstallation();
            StoredImage image = StoredImage.find(tx, plan.version())
                    .orElseThrow(() ->
                            new Refusal(Code.NOT_FOUND, "no image of version {0} has been uploaded", plan.version()));
            FirmwareImages.checkTrusted(tx, image.signer());
            change.add(AuditedTable.ROLLOUTS
                    .row()
                    .set("serial", tx.number("SELECT COALESCE(MAX(serial), 0) + 1 AS n FROM rollouts"))
                    .set("version", plan.version().toString())
                    .set("stages", plan.stages().toString())
                    .set("tolerated", plan.tolerated())
                    .set("wait_minutes", plan.patience().toMinutes())
                    .set("pause_minutes", plan.pause().toMinutes())
                    .set("at", change.at()));
            Standing.running(1, plan.tolerated(), realTime.instant(), Optional.empty())
                    .store(change, change.id());
            meters.ifPresentOrElse(
                    named ->
                            checked(tx, named).forEach(meter -> RolloutListing.add(tx, change.id(), plan, meter, true)),
                    () -> RolloutListing.begin(tx, change.id(), plan));
            checkAlone(tx, change.id());
            return progress(tx, Rollout.get(tx, change.id()));
        });
    }

    /** One that is not running stays as it is. */
    public CompletableFuture<Progress> stop(String actor, String id, Optional<String> reason) {
        return recorder.write("rollout-stopped", actor, change -> {
            Rollout rollout = Rollout.lock(change.tx(), id);
            if (rollout.isRunning()) rollout.stop(change, "operator", reason, realTime.instant());
            return progress(change.tx(), Rollout.get(change.tx(), id));
        });
    }

    /** Failures count afresh from here. One that is running stays as it is. */
    public CompletableFuture<Progress> resume(
            String actor, String id, Optional<Integer> tolerated, Optional<String> reason) {
        return recorder.write("rollout-resumed", actor, change -> {
            Transaction tx = change.tx().allowingLongWork();
            tx.lockInstallation();
            Rollout rollout = Rollout.lock(tx, id);
            if (rollout.isRunning()) return progress(tx, rollout);
            FirmwareImages.checkTrusted(tx, rollout.image(tx).signer());
            if (rollout.standing().status() != Rollout.Status.STOPPED) {
                MeterUpdates.moveAll(tx, id, State.UNREACHED, State.WAITING, null);
                if (new Tally(tx, id).of(State.WAITING) == 0)
                    throw new Refusal(Code.WRONG_STATUS, "that rollout has finished, and no meter is left in it");
            }
            checkAlone(tx, id);
            long most = MeterUpdates.failures(tx, id)
                    + tolerated.orElse(rollout.plan().tolerated());
            Standing.running(rollout.standing().stage(), most, realTime.instant(), reason)
                    .store(change, id);
            return progress(tx, Rollout.get(tx, id));
        });
    }

    public CompletableFuture<Progress> show(String id) {
        return recorder.read(tx -> progress(tx, Rollout.get(tx, id)));
    }

    /** Newest first. */
    public CompletableFuture<Page<Progress>> list(long before, int limit) {
        return recorder.read(tx -> Rollout.page(tx, before, limit).map(rollout -> progress(tx, rollout)));
    }

    public CompletableFuture<Page<MeterUpdate>> meters(String id, Optional<State> state, String after, int limit) {
        return recorder.read(tx -> MeterUpdates.page(tx, Rollout.get(tx, id).id(), state, after, limit));
    }

    private static List<String> checked(Transaction tx, List<String> named) {
        for (String number : named) {
            Meter meter = Meters.get(tx, number);
            if (!meter.status().isInstalled()) throw Meters.notInService(meter);
        }
        return named.stream().distinct().toList();
    }

    private static void checkAlone(Transaction tx, String id) {
        for (Rollout other : Rollout.running(tx)) {
            if (other.id().equals(id)) continue;
            MeterUpdates.shared(tx, id, other.id())
                    .or(() -> RolloutListing.mayShare(tx, id, other.id()))
                    .or(() -> RolloutListing.mayShare(tx, other.id(), id))
                    .ifPresent(meter -> {
                        throw new Refusal(
                                Code.WRONG_STATUS,
                                "meter {0} is in the running rollout {1}, of version {2}: stop that, or let it finish",
                                meter,
                                other.id(),
                                other.plan().version());
                    });
        }
    }

    private static Progress progress(Transaction tx, Rollout rollout) {
        return new Progress(
                rollout,
                new Tally(tx, rollout.id()),
                MeterUpdates.page(tx, rollout.id(), Optional.of(State.FAILED), "", FAILURES_SHOWN)
                        .items());
    }
}
