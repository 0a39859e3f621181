package org.prepago.server.link.firmware;

import com.google.protobuf.ByteString;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.Version;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.InstallFirmware;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.link.Instruction;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.StandingCommands;
import org.prepago.server.link.Updater;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxHead;
import org.prepago.server.tokens.outbox.OutboxMessage;

/**
 * Gives one meter an image. Each of its reports earns it the next few blocks, from where it says that it is, and only
 * when nothing else is waiting for it.
 */
public final class Transfers implements Updater {
    static final String STALLED = "stalled";
    static final int MOST_SETBACKS = 10;

    private static final int BLOCKS_AT_ONCE = 4;
    private static final String INSTALL = "install-firmware";

    private final AuditLog audit;
    private final BillingClock clock;
    private final Outbox outbox;
    private final InstantSource realTime;

    public Transfers(AuditLog audit, BillingClock clock, Outbox outbox, InstantSource realTime) {
        this.audit = audit;
        this.clock = clock;
        this.outbox = outbox;
        this.realTime = realTime;
    }

    static Optional<String> whySkipped(ReportedState state, Version wanted) {
        Optional<Integer> order = state.firmware().comparable().map(running -> running.compareTo(wanted));
        if (order.isEmpty()) return Optional.of("unsupported");
        if (order.get() >= 0) return Optional.of(order.get() == 0 ? "has-version" : "has-newer");
        return state.flashFailed() ? Optional.of("flash-failed") : Optional.empty();
    }

    /** Gives a waiting meter a place in the stage, if there still is one, and says whether it did. */
    boolean begin(Transaction tx, String id, String number, int stage, long quota) {
        Meter meter = Meters.lock(tx, number);
        Rollout rollout = Rollout.lock(tx, id);
        Instant now = realTime.instant();
        List<MeterUpdate> all = MeterUpdates.ofMeter(tx, number);
        MeterUpdate update = all.stream()
                .filter(each -> each.rollout().equals(id) && each.state() == State.WAITING)
                .findFirst()
                .orElse(null);
        // An earlier rollout, since stopped, must first hear what its own image did.
        if (update == null || all.stream().anyMatch(each -> each.state() == State.INSTALLING)) return false;
        // Another server may have filled the stage. The last one has a place for every meter.
        if (!rollout.mayInstall(tx) || (!rollout.plan().stages().isLast(stage) && MeterUpdates.begun(tx, id) >= quota))
            return false;
        ReportedState state = MeterReport.of(tx, number).state().orElse(ReportedState.NEW);
        Optional<String> unfit = meter.status().isInstalled()
                ? whySkipped(state, rollout.plan().version())
                : Optional.of("not-installed");
        unfit.ifPresent(why -> update.end(tx, State.SKIPPED, why, null, now));
        if (unfit.isPresent() || !update.begin(tx, stage, now)) return false;
        if (OutboxHead.of(tx, number).waiting() == 0) {
            // At least its last byte again, so that it is told to install only upon a fresh report.
            StoredImage image = rollout.image(tx);
            sendBlocks(tx, number, image, Math.min(received(state, image), image.size() - 1));
        }
        return true;
    }

    @Override
    public boolean onReport(Transaction tx, String meter, MeterReport report) {
        boolean underWay = false;
        for (MeterUpdate update : MeterUpdates.ofMeter(tx, meter)) {
            underWay |= update.state() == State.SENDING || update.awaitsOutcome();
            if (update.state() == State.SENDING) {
                carryOn(tx, update, report);
            } else if (update.awaitsOutcome()) {
                Outcomes.judge(tx, update, report, realTime.instant());
            } else if (update.state() == State.UPDATED) {
                Outcomes.watch(tx, update, report, realTime.instant());
            }
        }
        return underWay;
    }

    @Override
    public void onBlockAnswer(Transaction tx, String meter, String result) {
        if (result.equals("done") || result.equals("out-of-order")) return;
        State next = result.equals("unsupported") ? State.SKIPPED : State.FAILED;
        MeterUpdates.ofMeter(tx, meter).stream()
                .filter(update -> update.state() == State.SENDING)
                .forEach(update -> update.end(tx, next, result, null, realTime.instant()));
    }

    @Override
    public Optional<Command> commandFor(Transaction tx, Delivery delivery) {
        OutboxMessage message = delivery.message();
        if (message.isBlock()) {
            return Optional.of(Command.newBuilder()
                    .setFirmwareBlock(StoredImage.block(
                            tx, message.image(), Math.toIntExact(message.id().line())))
                    .build());
        }
        if (!message.kind().equals(INSTALL)) return Optional.empty();
        boolean wanted = MeterUpdates.ofMeter(tx, delivery.meter()).stream()
                .filter(update ->
                        update.install().map(MeterUpdate.Install::command).equals(Optional.of(message.id())))
                .anyMatch(update -> Rollout.get(tx, update.rollout()).mayInstall(tx));
        // Its number must still be filled, so an order that names no image goes instead, which changes nothing.
        return wanted ? Optional.empty() : Optional.of(install(ByteString.EMPTY));
    }

    private void carryOn(Transaction tx, MeterUpdate update, MeterReport report) {
        Instant now = realTime.instant();
        Rollout rollout = Rollout.get(tx, update.rollout());
        ReportedState state = report.state().orElseThrow();
        Optional<String> unfit = whySkipped(state, rollout.plan().version());
        unfit.ifPresent(why -> update.end(tx, State.SKIPPED, why, null, now));
        if (unfit.isPresent() || OutboxHead.of(tx, update.meter()).waiting() > 0 || !rollout.mayInstall(tx)) return;
        StoredImage image = rollout.image(tx);
        int received = received(state, image);
        int setbacks = update.setbacks() + (received > update.received() ? 0 : 1);
        if (received == image.size()) {
            orderInstall(tx, update, image, report);
        } else if (setbacks > MOST_SETBACKS) {
            update.end(tx, State.FAILED, STALLED, null, now);
        } else if (update.sending(tx, received, setbacks, now)) {
            sendBlocks(tx, update.meter(), image, received);
        }
    }

    private void orderInstall(Transaction tx, MeterUpdate update, StoredImage image, MeterReport report) {
        Instruction.Remote order = new Instruction.Remote(
                INSTALL,
                "version=" + image.version() + " rollout=" + update.rollout(),
                install(ByteString.fromHex(image.digest())));
        audit.record(tx, INSTALL, AuditLog.SERVER, clock.now(tx), change -> {
            boolean due = update.installing(tx, image.size(), change.nextRow(), report, realTime.instant());
            if (due) StandingCommands.send(change, outbox, update.meter(), order);
            return due;
        });
    }

    private void sendBlocks(Transaction tx, String meter, StoredImage image, int from) {
        int until = Math.min(image.size(), from + BLOCKS_AT_ONCE * ImageFile.BLOCK_BYTES);
        for (int offset = from; offset < until; offset += ImageFile.BLOCK_BYTES) {
            outbox.add(tx, meter, OutboxMessage.block(image.id(), offset));
        }
    }

    private static int received(ReportedState state, StoredImage image) {
        ReportedState.Firmware firmware = state.firmware();
        return firmware.heldImage().equals(image.digest()) && firmware.heldBytes() <= image.size()
                ? (int) firmware.heldBytes()
                : 0;
    }

    private static Command install(ByteString image) {
        return Command.newBuilder()
                .setInstallFirmware(InstallFirmware.newBuilder().setImage(image))
                .build();
    }
}
