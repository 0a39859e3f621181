package org.prepago.server.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Language;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/** Puts a message in the webhooks' outbox, in the transaction of what it tells. It never waits for a receiver. */
public final class Notifier {
    private final SecurityModule module;
    private final ChangeIds ids;

    /** Its data are the topic's facts in alphabetical order, and then the {@code sms}. */
    private record Body(String type, Instant timestamp, Map<String, Object> data) {}

    private record Sms(@Nullable String to, Language language, String text) {}

    public Notifier(SecurityModule module, InstantSource realTime, RandomGenerator random) {
        this.module = module;
        this.ids = new ChangeIds(realTime, random);
    }

    public void add(Transaction tx, Topic topic, Meter meter, Instant at, Supplier<Map<String, String>> details) {
        List<Webhook> receivers = Webhook.active(tx).stream()
                .filter(webhook -> webhook.topics().contains(topic))
                .toList();
        if (receivers.isEmpty()) return;

        Map<String, String> facts = new TreeMap<>(details.get());
        facts.put("meter", meter.number());
        // Whoever has left a meter is still told of their own sales, but no longer of the meter.
        Customer customer = topic.isOfMeter() && meter.status() != MeterStatus.IN_SERVICE
                ? Customer.UNKNOWN
                : Customer.of(tx, meter.account());
        Map<String, Object> data = new LinkedHashMap<>(facts);
        data.put(
                "sms",
                new Sms(customer.phone().orElse(null), customer.language(), topic.text(customer.language(), facts)));
        String body = Json.write(new Body(topic.word(), at, data));
        for (Webhook receiver : receivers) {
            String id = "msg_" + ids.next();
            // Encrypted, because a sale's message holds its tokens.
            tx.send(
                    "INSERT INTO notifications (id, webhook_id, sealed_body, attempts, due, account_id) VALUES (?, ?, ?, 0, 0, ?)",
                    id,
                    receiver.id(),
                    module.encrypt(body.getBytes(UTF_8), bodyPlace(id)),
                    meter.account().id());
        }
    }

    /**
     * Takes the phone number out of some accounts' waiting messages, which still go to their receivers. A message from
     * before schema 7 names no account, and is known by its meter and its number. Gives how many there were.
     */
    public int erasePhones(Transaction tx, List<String> accounts, List<String> meters, List<String> phones) {
        int erased = 0;
        for (String account : accounts) {
            erased += erasePhones(tx, "account_id = ?", data -> true, account);
        }
        return erased
                + erasePhones(
                        tx,
                        "account_id IS NULL",
                        data -> meters.contains(data.path("meter").asText())
                                && phones.contains(data.at("/sms/to").asText()));
    }

    private int erasePhones(Transaction tx, String condition, Predicate<JsonNode> theirs, Object... values) {
        Map<String, String> bodies = new TreeMap<>();
        try (Cursor row = tx.cursor("SELECT id, sealed_body FROM notifications WHERE " + condition, values)) {
            while (row.next()) {
                JsonNode body =
                        Json.MAPPER.readTree(module.decrypt(row.bytes("sealed_body"), bodyPlace(row.text("id"))));
                JsonNode data = body.path("data");
                if (data.path("sms") instanceof ObjectNode sms && sms.hasNonNull("to") && theirs.test(data)) {
                    sms.putNull("to");
                    bodies.put(row.text("id"), Json.write(body));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        bodies.forEach((id, body) -> tx.update(
                "UPDATE notifications SET sealed_body = ? WHERE id = ?",
                module.encrypt(body.getBytes(UTF_8), bodyPlace(id)),
                id));
        return bodies.size();
    }

    /** What a message's body is encrypted for. */
    public static String bodyPlace(String notification) {
        return "notification " + notification;
    }
}
