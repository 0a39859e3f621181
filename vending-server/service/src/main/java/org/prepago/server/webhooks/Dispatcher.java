package org.prepago.server.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.prepago.protocol.hmac.Hmac;
import org.prepago.server.keys.SecurityModule;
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
    private static final List<Duration> PAUSES = Stream.of(
                    "1s", "5s", "30s", "5m", "30m", "2h", "5h", "10h", "14h", "20h", "24h")
            .map(pause -> Duration.parse("PT" + pause))
            .toList();

    private final Database database;
    private final SecurityModule module;
    private final Poster poster;
    private final InstantSource realTime;
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    /** Makes the request without blocking. */
    public interface Poster {
        /** Gives why the receiver didn't take it, or empty if it did. */
        CompletableFuture<Optional<String>> post(URI url, Map<String, String> headers, byte[] body);
    }

    private record Message(String id, byte[] sealedBody, int attempts) {}

    public Dispatcher(Database database, SecurityModule module, Poster poster, InstantSource realTime) {
        this.database = database;
        this.module = module;
        this.poster = poster;
        this.realTime = realTime;
    }

    /** Starts on each receiver that has something due, and returns. A slow one holds up only its own messages. */
    public void dispatch() {
        List<Webhook> due = Database.await(database.read(tx -> Webhook.active(tx).stream()
                .filter(webhook -> tx.first(
                                "SELECT id FROM notifications WHERE webhook_id = ? AND due <= ? LIMIT 1",
                                row -> true,
                                webhook.id(),
                                now())
                        .isPresent())
                .toList()));
        due.stream().filter(webhook -> busy.add(webhook.id())).forEach(this::sendBatch);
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
        tx.lock("SELECT change_id FROM webhooks WHERE change_id = ?", webhook.id());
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
        byte[] body = module.open(message.sealedBody(), Notifier.bodyPlace(message.id()));
        long timestamp = now();
        Map<String, String> headers = Map.of(
                "webhook-id", message.id(),
                "webhook-timestamp", Long.toString(timestamp),
                "webhook-signature",
                        signature(
                                module.open(webhook.sealedSecret(), Webhook.secretPlace(webhook.id())),
                                message.id(),
                                timestamp,
                                body));
        return poster.post(webhook.url(), headers, body)
                .thenCompose(fault -> database.write(tx -> {
                    if (fault.isEmpty()) {
                        tx.update("DELETE FROM notifications WHERE id = ?", message.id());
                        return true;
                    }
                    Long due = message.attempts() < PAUSES.size()
                            ? Long.valueOf(
                                    now() + PAUSES.get(message.attempts()).toSeconds())
                            : null;
                    if (due == null)
                        LOG.warn("Gave up message {} to webhook {}: {}", message.id(), webhook.id(), fault.get());
                    tx.update(
                            "UPDATE notifications SET attempts = attempts + 1, due = ?, last_fault = ? WHERE id = ?",
                            due,
                            fault.get(),
                            message.id());
                    return false;
                }));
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
