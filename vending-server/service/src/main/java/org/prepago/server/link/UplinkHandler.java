package org.prepago.server.link;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.TokenEntry;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.TokenScheme;
import org.prepago.server.tokens.keychange.StrandedCredit;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxHead;
import org.prepago.server.tokens.outbox.OutboxMessage;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Topic;

/** What one authenticated packet from a meter changes, and the answer to it. It lives for one transaction. */
public final class UplinkHandler {
    private static final Pattern WORD = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    private final Transaction tx;
    private final Meter meter;
    private final Factory with;
    private final Instant now;
    private final Instant realNow;
    private final MeterReport report;
    private final List<Framed<Downlink>> answers = new ArrayList<>();
    private final List<OutboxMessage> takenAfterReversal = new ArrayList<>();
    private boolean needsReceipt;
    private boolean reconnected;

    /**
     * What remains to be done.
     *
     * @param takenAfterReversal tokens of reversed sales that the meter turns out to have: charge them before the commit
     * @param frames what to send right after the commit
     * @param messagesWaiting whether the outbox's sender has work for this meter
     * @param reconnected whether this is a new connection, which has none of what was sent before
     */
    public record Answer(
            List<OutboxMessage> takenAfterReversal,
            List<Framed<Downlink>> frames,
            boolean messagesWaiting,
            boolean reconnected) {}

    /** What every packet is handled with. */
    public record Factory(
            BillingClock clock,
            InstantSource realTime,
            AuditLog audit,
            Outbox outbox,
            StrandedCredit stranded,
            Notifier notifier,
            Updater updater) {
        /** Locks the meter's account. */
        public UplinkHandler open(Transaction tx, String meter) {
            return new UplinkHandler(tx, Meters.lock(tx, meter), this);
        }
    }

    private UplinkHandler(Transaction tx, Meter meter, Factory with) {
        this.tx = tx;
        this.meter = meter;
        this.with = with;
        this.now = with.clock().now(tx);
        this.realNow = with.realTime().instant();
        this.report = MeterReport.lock(tx, meter.number());
    }

    public Answer hear(List<Framed<Uplink>> frames) {
        for (Framed<Uplink> frame : frames) {
            Uplink message = frame.message();
            if (message.hasEvent()) onEvent(frame);
            if (message.hasStatus()) onStatus(message.getStatus());
            if (message.hasHello() && answers.isEmpty())
                answers.add(report.welcome(message.getHello(), ReportInterval.seconds(tx)));
            if (message.hasGoodbye() && message.getGoodbye().getSession() == report.session)
                report.presence = Presence.LEFT;
        }
        report.save(tx);

        long waiting = OutboxHead.of(tx, meter.number()).waiting();
        if (needsReceipt) answers.add(report.receipt(waiting, ReportInterval.seconds(tx)));
        return new Answer(takenAfterReversal, answers, waiting > 0, reconnected);
    }

    private void onEvent(Framed<Uplink> frame) {
        needsReceipt = true;
        if (!report.advanceTo(frame)) return;
        report.settled = Optional.empty();

        Event event = frame.message().getEvent();
        // An image's blocks would bury everything else among the meter's events.
        if (!OutboxMessage.namesBlock(event.getCommandAnswer().getCommandId())) report.add(event, now);
        LogEntry entry = event.getLogEntry();
        Topic.ofLogCode(entry.getCode())
                .ifPresent(topic -> with.notifier.add(tx, topic, meter, now, () -> facts(entry, event.getTime())));
        if (event.hasCommandAnswer()) onAnswer(event.getCommandAnswer());
        if (event.hasTokenTyped() && isAccepted(event.getTokenTyped())) {
            with.outbox
                    .typed(tx, meter.number(), event.getTokenTyped().getIdentifier())
                    .ifPresent(takenAfterReversal::add);
            noteTaken(event.getTokenTyped());
        }
    }

    private static Map<String, String> facts(LogEntry entry, long time) {
        return Map.of("code", entry.getCode(), "detail", entry.getDetail(), "meter_time", StoredEvent.timeOf(time));
    }

    private void onAnswer(CommandAnswer answer) {
        String result = WORD.matcher(answer.getResult()).matches() ? answer.getResult() : "unreadable";
        if (answer.hasToken()) result = MeterKeys.schemeOf(tx, meter.number()).meaningOf(result);
        String id = answer.getCommandId();
        if (id.indexOf('\0') < 0) {
            with.outbox
                    .answer(tx, meter.number(), id, result, answer.hasToken())
                    .ifPresent(takenAfterReversal::add);
            if (OutboxMessage.namesBlock(id)) {
                with.updater.onBlockAnswer(tx, meter.number(), result);
            } else if (result.equals("done")
                    && DownlinkCommands.setsServersTime(tx, meter.number(), id.replaceFirst("\\.1$", ""))) {
                report.clockOffset = Optional.empty();
            }
        }
        if (isAccepted(answer.getToken())) noteTaken(answer.getToken());
    }

    private static boolean isAccepted(TokenEntry token) {
        return token.getResult().equals("accepted") && token.hasIdentifier();
    }

    private void noteTaken(TokenEntry token) {
        MeterKeys.schemeOf(tx, meter.number()).noteTaken(tx, meter.number(), token.getIdentifier());
    }

    private void onStatus(Status status) {
        needsReceipt = true;
        if (!report.isNew(status)) return;
        if (BulkUplinks.isLate(status, report)) return;
        reconnected |= status.getGeneration() != report.generation;
        report.take(status, now);
        report.settled = Optional.empty();
        report.presence = Presence.after(status, realNow);
        with.outbox.acknowledge(tx, meter.number(), Progress.of(status.getCommands()));

        // Only a state that is exactly as new as the events can be held against them.
        if (report.isLevelWith(status)) reconcile(status.getState());
    }

    private void reconcile(MeterState state) {
        // Credit that has been refunded, or has moved to a successor, may never be offered here again.
        if (!meter.status().isInstalled()) return;
        boolean anyUnsettled = !Deliveries.unsettled(tx, meter.number()).isEmpty();
        if (anyUnsettled) {
            Outbox.giveUp(tx, meter.number(), MeterMoves.clearedThrough(tx, meter.number()));
            with.outbox.followUp(
                    tx, meter.number(), Millijoules.toEnergy(state.getRoom()), state.getTampersCount() > 0);
        }
        OutboxHead books = OutboxHead.of(tx, meter.number());
        KeyState keys = KeyState.of(tx, meter.number());
        if (keys.stage() == KeyState.Stage.COUNT_UNKNOWN) {
            int highest = TokenScheme.count(meter.scheme()).orElseThrow().highest();
            if (!state.hasTokenCount() || Integer.compareUnsigned(state.getTokenCount(), highest) > 0) return;
            keys = keys.scheme().withCountSeen(keys, state.getTokenCount());
            keys.save(tx);
        }
        if (StrandedCredit.confirmKey(tx, keys, state.getKeyRevision())) {
            String serial = "serial=" + keys.key().serial();
            with.audit.record(
                    tx,
                    "key-change-confirmed",
                    AuditLog.SERVER,
                    now,
                    change -> Commands.note(change, meter.number(), "confirm-key", serial));
        }
        with.stranded.onReport(tx, keys, state.getKeyRevision(), Reconciliation.unexplained(meter, books, state), now);

        raiseFlags(books, keys, state);
        // An update is judged by the log entries that are stored.
        MeterReport.saveEvents(tx, List.of(report));
        boolean updating = with.updater.onReport(tx, meter.number(), report);
        if (!anyUnsettled && !updating && keys.stage() == KeyState.Stage.CONFIRMED)
            report.settled =
                    Optional.of(new Settled(books.epoch(), books.lastSerial(), Reconciliation.sold(meter, books)));
    }

    private void raiseFlags(OutboxHead books, KeyState keys, MeterState state) {
        long missingBefore = report.missing();
        report.missing = report.missing.after(state, meter.opening(), books.delivered());
        // A simulated world may keep another time than the server's, and a clock that the server has set is not wrong.
        if (report.clockOffset.isEmpty())
            report.clockOffset = Optional.of(state.getClockLost() ? 0 : state.getTime() - state.getSimulatedTime());
        List<String> flags = Reconciliation.mismatches(
                Reconciliation.sold(meter, books), Reconciliation.keyDiffers(keys, state), state, report, now);
        for (String flag : flags) {
            // More that goes missing is news, even if the first loss was acknowledged.
            boolean worse =
                    flag.equals(Reconciliation.CREDIT_MISSING) && missingBefore > 0 && report.missing() > missingBefore;
            if (report.flags.contains(flag) && !worse) continue;
            with.audit.record(
                    tx,
                    "flag-raised-again",
                    AuditLog.SERVER,
                    now,
                    change -> FlagAcknowledgement.lapse(change, meter.number(), flag, AuditLog.SERVER));
            LogEntry.Builder entry = LogEntry.newBuilder().setCode("flagged").setDetail(flag);
            report.add(
                    Event.newBuilder()
                            .setTime(state.getTime())
                            .setLogEntry(entry)
                            .build(),
                    now);
        }
        report.flags = flags;
        report.highestConsumed = Math.max(report.highestConsumed, state.getConsumed());
    }
}
