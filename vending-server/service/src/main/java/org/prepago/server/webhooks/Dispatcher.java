package org.prepago.server.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.protocol.hmac.Hmac;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the webhooks' outbox, signed as Standard Webhooks describes, and tries again with growing pauses. */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int AT_ONCE = 32;

    // Longer than a request may take, so that no other server sends a message while this one still is.
    private static final Duration LEASE = Duration.ofSeconds(40);
    private static final Duration BETWEEN_CLOCK_CHECKS = Duration.ofMinutes(1);
    private static final int GONE = 410;

    private final Database database;
    private final ChangeRecorder recorder;
    private final SecurityModule module;
    private final Poster poster;
    private final InstantSource realTime;
    private final Set<String> busy = ConcurrentHashMap.newKeySet();
    private Instant clockChecked = Instant.MIN;

    /** Makes the request without blocking. */
    public interface Poster {
        /** Gives why the receiver didn't take it, or empty if it did. */
        CompletableFuture<Optional<Fault>> post(URI url, Map<String, String> headers, byte[] body);
    }

    /**
     * Why a receiver did not take a message.
     *
     * @param text for the operator
     * @param status empty if there was no answer
     * @param retryAfter how long it asked to be left alone
     */
    public record Fault(String text, Optional<Integer> status, Optional<Duration> retryAfter) {}

    private record Message(String id, byte[] encryptedBody, int attempts) {}

    public Dispatcher(
            Database database,
            AuditLog audit,
            BillingClock clock,
            SecurityModule module,
            Poster poster,
            InstantSource realTime) {
        this.database = database;
        this.recorder = new ChangeRecorder(database, audit, clock::now);
        this.module = module;
        this.poster = poster;
        this.realTime = realTime;
    }

    /** Starts on each receiver that has something due, and returns. A slow one holds up only its own messages. */
    public synchronized void dispatch() {
        Instant now = realTime.instant();
        endWaitsAhead(now);
        if (Database.await(database.read(tx -> ReceiverPause.anyPauseIsOver(tx, now))))
            Database.await(database.write(tx -> ReceiverPause.endPausesThatAreOver(tx, now)));
        List<Webhook> due = Database.await(database.read(tx -> Webhook.active(tx).stream()
                .filter(webhook -> !ReceiverPause.on(tx, webhook).isInForce())
                .filter(webhook -> tx.first(
                                "SELECT id FROM notifications WHERE webhook_id = ? AND due <= ? LIMIT 1",
                                row -> true,
                                webhook.id(),
                                now())
                        .isPresent())
                .toList()));
        due.stream().filter(webhook -> busy.add(webhook.id())).forEach(this::sendBatch);
    }

    private void endWaitsAhead(Instant now) {
        if (!now.isBefore(clockChecked) && now.isBefore(clockChecked.plus(BETWEEN_CLOCK_CHECKS))) return;
        if (Database.await(database.read(tx -> Retries.anyAhead(tx, now))))
            Database.await(database.write(tx -> Retries.endThoseAhead(tx, now)));
        clockChecked = now;
    }

    private void sendBatch(Webhook webhook) {
        database.write(tx -> claim(tx, webhook))
                .thenCompose(messages -> messages.stream()
                        .map(message -> send(webhook, message))
                        .reduce(
                                CompletableFuture.completedFuture(messages.size() == AT_ONCE),
                                (all, one) -> all.thenCombine(one, Boolean::logicalAnd)))
                .whenComplete((more, failure) -> {
                    if (failure != null)
                        LOG.debug("Sending to webhook {} stopped, and will go on", webhook.id(), failure);
                    if (failure == null && more) {
                        sendBatch(webhook);
                    } else {
                        busy.remove(webhook.id());
                    }
                });
    }

    private List<Message> claim(Transaction tx, Webhook webhook) {
        webhook.lock(tx);
        if (ReceiverPause.on(tx, webhook).isInForce()) return List.of();
        List<Message> messages = tx.list(
                "SELECT id, sealed_body, attempts FROM notifications WHERE webhook_id = ? AND due <= ? ORDER BY due LIMIT ?",
                row -> new Message(row.text("id"), row.bytes("sealed_body"), row.integer("attempts")),
                webhook.id(),
                now(),
                AT_ONCE);
        messages.forEach(message ->
                tx.update("UPDATE notifications SET due = ? WHERE id = ?", now() + LEASE.toSeconds(), message.id()));
        return messages;
    }

    private CompletableFuture<Boolean> send(Webhook webhook, Message message) {
        byte[] body = module.decrypt(message.encryptedBody(), Notifier.bodyPlace(message.id()));
        long timestamp = now();
        Map<String, String> headers = Map.of(
                "webhook-id", message.id(),
                "webhook-timestamp", Long.toString(timestamp),
                "webhook-signature",
                        signature(
                                module.decrypt(webhook.encryptedSecret(), Webhook.secretPlace(webhook.id())),
                                message.id(),
                                timestamp,
                                body));
        return poster.post(webhook.url(), headers, body)
                .thenCompose(outcome -> outcome.map(fault -> failed(webhook, message, fault))
                        .orElseGet(() ->
                                database.write(tx -> tx.update("DELETE FROM notifications WHERE id = ?", message.id())))
                        .thenApply(written -> outcome.isEmpty()));
    }

    private CompletableFuture<Integer> failed(Webhook webhook, Message message, Fault fault) {
        return fault.status().equals(Optional.of(GONE))
                ? recorder.write("webhook-stopped", AuditLog.SERVER, change -> stop(change, webhook, message, fault))
                : database.write(tx -> putOff(tx, webhook, message, fault));
    }

    private static int stop(Change change, Webhook webhook, Message message, Fault fault) {
        if (ReceiverPause.stop(change, webhook)) {
            change.tx()
                    .afterCommit(() -> LOG.warn(
                            "Webhook {} answered 410, and is stopped. Its messages are kept until an admin retries it or removes it",
                            webhook.id()));
        }
        return change.tx()
                .update("UPDATE notifications SET due = 0, last_fault = ? WHERE id = ?", fault.text(), message.id());
    }

    private int putOff(Transaction tx, Webhook webhook, Message message, Fault fault) {
        fault.retryAfter().ifPresent(asked -> ReceiverPause.pause(tx, webhook, realTime.instant(), asked));
        Optional<Long> due = Retries.pauseAfter(message.attempts() + 1).map(pause -> now() + pause.toSeconds());
        if (due.isEmpty()) LOG.warn("Gave up message {} to webhook {}: {}", message.id(), webhook.id(), fault.text());
        return tx.update(
                "UPDATE notifications SET attempts = attempts + 1, due = ?, last_fault = ? WHERE id = ?",
                due.orElse(null),
                fault.text(),
                message.id());
    }

    static String signature(byte[] secret, String id, long timestamp, byte[] body) {
        return "v1,"
                + Base64.getEncoder()
                        .encodeToString(new Hmac(secret).of((id + "." + timestamp + ".").getBytes(UTF_8), body));
    }

    private long now() {
        return realTime.instant().getEpochSecond();
    }
}
