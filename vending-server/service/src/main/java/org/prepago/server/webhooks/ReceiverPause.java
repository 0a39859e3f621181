package org.prepago.server.webhooks;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * What a receiver has asked for, that holds back all its messages. They are still stored, and wait.
 *
 * @param stopped it answered 410, and gets nothing until an admin resumes it
 * @param pausedUntil the end of the wait that it asked for with {@code Retry-After}, by the real clock
 */
public record ReceiverPause(boolean stopped, Optional<Instant> pausedUntil) {
    private static final Duration LONGEST_PAUSE = Duration.ofHours(24);

    public String state() {
        if (stopped) return "stopped";
        return pausedUntil.isPresent() ? "paused" : "active";
    }

    boolean isInForce() {
        return stopped || pausedUntil.isPresent();
    }

    static ReceiverPause on(Transaction tx, Webhook webhook) {
        return new ReceiverPause(
                isStopped(tx, webhook),
                tx.first(
                        "SELECT ends FROM webhook_pauses WHERE webhook_id = ?",
                        row -> row.instant("ends"),
                        webhook.id()));
    }

    /** Of the answers to requests that were under way together, the one that asks for most decides. */
    static void pause(Transaction tx, Webhook webhook, Instant now, Duration asked) {
        Instant ends = now.plus(Collections.min(List.of(asked, LONGEST_PAUSE)));
        tx.update(
                "INSERT INTO webhook_pauses AS p (webhook_id, began, ends) VALUES (?, ?, ?) ON CONFLICT (webhook_id)"
                        + " DO UPDATE SET began = excluded.began, ends = excluded.ends WHERE excluded.ends > p.ends",
                webhook.id(),
                now.getEpochSecond(),
                // Rounded up, so that nothing is sent early.
                ends.plusNanos(999_999_999).getEpochSecond());
    }

    static boolean anyPauseIsOver(Transaction tx, Instant now) {
        return tx.number("SELECT COUNT(*) AS n FROM webhook_pauses WHERE ends <= ?", now.getEpochSecond()) > 0;
    }

    static int endPausesThatAreOver(Transaction tx, Instant now) {
        return tx.update("DELETE FROM webhook_pauses WHERE ends <= ?", now.getEpochSecond());
    }

    /** Gives false if it was stopped already. */
    static boolean stop(Change change, Webhook webhook) {
        return setStopped(change, webhook, true);
    }

    static void lift(Change change, Webhook webhook) {
        setStopped(change, webhook, false);
        change.tx().update("DELETE FROM webhook_pauses WHERE webhook_id = ?", webhook.id());
    }

    private static boolean setStopped(Change change, Webhook webhook, boolean stopped) {
        webhook.lock(change.tx());
        if (isStopped(change.tx(), webhook) == stopped) return false;
        long serial = change.nextSerial(AuditedTable.WEBHOOK_STATES, "webhook_id", webhook.id());
        change.add(AuditedTable.WEBHOOK_STATES
                .row()
                .set("webhook_id", webhook.id())
                .set("serial", serial)
                .set("stopped", stopped));
        return true;
    }

    private static boolean isStopped(Transaction tx, Webhook webhook) {
        return tx.first(
                        "SELECT stopped FROM webhook_states WHERE webhook_id = ? ORDER BY serial DESC LIMIT 1",
                        row -> row.flag("stopped"),
                        webhook.id())
                .orElse(false);
    }
}
