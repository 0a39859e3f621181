package org.prepago.server.link;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.link.UplinkHandler.Answer;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.OutboxHead;
import org.prepago.server.webhooks.Topic;

/**
 * Applies many meters' packets with a few statements for them all. It takes only those that change nothing but a meter's
 * report, telemetry and presence, and leaves any other untouched, for an {@link UplinkHandler}.
 */
public final class BulkUplinks {
    private final BillingClock clock;
    private final InstantSource realTime;

    public BulkUplinks(BillingClock clock, InstantSource realTime) {
        this.clock = clock;
        this.realTime = realTime;
    }

    /** Whether a packet is worth trying: none of its events concerns a token, a command or a webhook. */
    public static boolean mayTake(List<Framed<Uplink>> frames) {
        for (Framed<Uplink> frame : frames) {
            Event event = frame.message().getEvent();
            if (event.hasCommandAnswer()
                    || event.hasTokenTyped()
                    || Topic.ofLogCode(event.getLogEntry().getCode()).isPresent()) return false;
        }
        return true;
    }

    /**
     * Gives an answer for each meter whose packet it has applied.
     *
     * @param packets by meter, each of which it {@link #mayTake}
     */
    public Map<String, Answer> hear(Transaction tx, Map<String, List<Framed<Uplink>>> packets) {
        List<MeterReport> reports = MeterReport.lockFree(tx, packets.keySet());
        Map<String, OutboxHead> heads = new HashMap<>();
        // A routine status changes nothing of the outbox's, so a sale that overtakes it has simply come after it.
        Map<Boolean, List<String>> byRoutine = packets.keySet().stream()
                .collect(Collectors.partitioningBy(meter -> isRoutine(Objects.requireNonNull(packets.get(meter)))));
        heads.putAll(OutboxHead.of(tx, byRoutine.getOrDefault(true, List.of())));
        heads.putAll(OutboxHead.lockFree(tx, byRoutine.getOrDefault(false, List.of())));
        Batch batch = new Batch(clock.now(tx), realTime.instant(), ReportInterval.seconds(tx));
        for (MeterReport report : reports) {
            OutboxHead head = heads.get(report.meter);
            if (head != null) batch.add(report, head, Objects.requireNonNull(packets.get(report.meter)));
        }
        MeterReport.saveReadings(tx, batch.changed);
        return batch.answers;
    }

    private static boolean isRoutine(List<Framed<Uplink>> frames) {
        return frames.size() == 1 && frames.get(0).message().getStatus().getRoutine();
    }

    /** A routine status may have waited while its meter's Goodbye was stored. If the meter is still there, a receipt makes it say so. */
    static boolean isLate(Status status, MeterReport report) {
        return status.getRoutine() && report.presence.hasLeft();
    }

    private static final class Batch {
        final List<MeterReport> changed = new ArrayList<>();
        final Map<String, Answer> answers = new HashMap<>();

        private final Instant now;
        private final Instant realNow;
        private final int reportSeconds;

        Batch(Instant now, Instant realNow, int reportSeconds) {
            this.realNow = realNow;
            this.now = now;
            this.reportSeconds = reportSeconds;
        }

        /** A report that is given up half-way is never saved. */
        void add(MeterReport report, OutboxHead head, List<Framed<Uplink>> frames) {
            List<Framed<Downlink>> replies = new ArrayList<>();
            long generation = report.generation;
            boolean needsReceipt = false;
            for (Framed<Uplink> frame : frames) {
                Uplink message = frame.message();
                if (message.hasEvent()) {
                    needsReceipt = true;
                    if (report.advanceTo(frame)) report.add(message.getEvent(), now);
                } else if (message.hasStatus()) {
                    Status status = message.getStatus();
                    boolean isNew = report.isNew(status) && !isLate(status, report);
                    if (isNew && !takeReadings(report, head, status)) return;
                    if (isNew) report.presence = Presence.after(status, realNow);
                    needsReceipt |= !isNew || needsAnswer(status);
                } else if (message.hasHello() && replies.isEmpty()) {
                    replies.add(report.welcome(message.getHello(), reportSeconds));
                } else if (message.hasGoodbye() && message.getGoodbye().getSession() == report.session) {
                    report.presence = Presence.LEFT;
                }
            }
            if (needsReceipt) replies.add(report.receipt(head.waiting(), reportSeconds));
            changed.add(report);
            answers.put(
                    report.meter, new Answer(List.of(), replies, head.waiting() > 0, report.generation != generation));
        }

        private boolean needsAnswer(Status status) {
            return !status.getRoutine() || status.getReportSeconds() != reportSeconds;
        }

        /** Says whether that was all that a whole reconciliation would have done. */
        private boolean takeReadings(MeterReport report, OutboxHead head, Status status) {
            MeterState state = status.getState();
            Settled settled = report.settled.filter(then -> then.holdsFor(head)).orElse(null);
            if (settled == null
                    || !report.isLevelWith(status)
                    || head.isBehind(Progress.of(status.getCommands()))
                    || report.state
                            .filter(before -> differsOnlyInReadings(before, state))
                            .isEmpty()) return false;
            boolean keyDiffers = report.flags.contains(Reconciliation.KEY_DIFFERS);
            if (!Reconciliation.mismatches(settled.sold(), keyDiffers, state, report, now)
                    .equals(report.flags)) return false;
            report.take(status, now);
            report.missing = report.missing.withNetted(state.getNetted());
            report.highestConsumed = Math.max(report.highestConsumed, state.getConsumed());
            return true;
        }

        // By what may differ, so that a field which is added later counts as news.
        private static boolean differsOnlyInReadings(MeterState before, MeterState after) {
            return after.getNetted() >= before.getNetted()
                    && withoutReadings(before).equals(withoutReadings(after));
        }

        private static MeterState withoutReadings(MeterState state) {
            return state.toBuilder()
                    .clearTime()
                    .clearSimulatedTime()
                    .clearRemaining()
                    .clearConsumed()
                    .clearOwed()
                    .clearRoom()
                    .clearWatts()
                    .clearExported()
                    .clearNetted()
                    .build();
        }
    }
}
