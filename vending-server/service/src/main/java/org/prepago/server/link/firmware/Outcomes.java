package org.prepago.server.link.firmware;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.prepago.protocol.image.Version;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.link.StoredEvent.Log;
import org.prepago.server.link.firmware.MeterUpdate.Install;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;

/** Decides what came of an order to install, from a report that is as new as the meter's events. */
final class Outcomes {
    private static final int LONGEST_DETAIL = 200;

    /** After these, the meter may never have been given the order at all. */
    private static final Set<String> UNTRIED = Set.of("incomplete", "dropped-by-restore", "voided");

    private Outcomes() {}

    static void judge(Transaction tx, MeterUpdate update, MeterReport report, Instant now) {
        Install install = update.install().orElseThrow();
        String result = Deliveries.find(tx, update.meter(), install.command())
                .flatMap(Delivery::result)
                .orElse(null);
        if (result == null) return;
        Rollout rollout = Rollout.get(tx, update.rollout());
        List<Log> log = StoredEvent.logAfter(tx, update.meter(), install.lastEvent());
        Optional<String> rolledBack = detail(log, "firmware-rolled-back");
        // A meter reports the new version from the switch, which is before it has tried to start.
        boolean mayHaveStarted = detail(log, "firmware-started").isPresent() || report.gaps() > install.gaps();
        Optional<Version> running = report.state().orElseThrow().firmware().comparable();
        if (report.missing() > install.missing()) {
            update.loseCredit(tx, report.missing() - install.missing(), now);
        } else if (rolledBack.isPresent()) {
            update.end(tx, State.FAILED, "rolled-back", rolledBack.get(), now);
        } else if (running.equals(Optional.of(rollout.plan().version()))) {
            if (mayHaveStarted) update.end(tx, State.UPDATED, null, null, now);
        } else if (UNTRIED.contains(result) && update.setbacks() < Transfers.MOST_SETBACKS) {
            update.again(tx, now);
        } else if (result.equals("done") || result.equals("answer-lost")) {
            if (mayHaveStarted || result.equals("answer-lost")) update.end(tx, State.FAILED, "not-running", null, now);
        } else {
            update.end(tx, State.FAILED, result, detail(log, "firmware-refused").orElse(null), now);
        }
    }

    /** Credit that goes missing counts against the image for as long as its rollout runs. */
    static void watch(Transaction tx, MeterUpdate update, MeterReport report, Instant now) {
        long lost = report.missing() - update.install().orElseThrow().missing();
        if (lost <= 0) return;
        Rollout rollout = Rollout.get(tx, update.rollout());
        if (rollout.isRunning()
                && report.state()
                        .orElseThrow()
                        .firmware()
                        .comparable()
                        .equals(Optional.of(rollout.plan().version()))) update.loseCredit(tx, lost, now);
    }

    private static Optional<String> detail(List<Log> log, String code) {
        return log.stream()
                .filter(entry -> entry.code().equals(code))
                .map(entry -> entry.detail().replaceAll("[^ -~]", "?"))
                .map(text -> text.substring(0, Math.min(text.length(), LONGEST_DETAIL)))
                .findFirst();
    }
}
