package org.prepago.server.webhooks;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.server.store.Transaction;

/**
 * A receiver.
 *
 * @param id the change that added it
 * @param url where it listens
 * @param topics what it wants
 * @param encryptedSecret the key that its messages are signed with
 */
public record Webhook(String id, URI url, List<Topic> topics, byte[] encryptedSecret) {
    static List<Webhook> active(Transaction tx) {
        return tx.steady(
                "SELECT * FROM webhooks w WHERE NOT EXISTS (SELECT 1 FROM webhook_removals r WHERE r.webhook_id = w.change_id) ORDER BY change_id",
                row -> new Webhook(
                        row.text("change_id"), URI.create(row.text("url")),
                        Stream.of(row.text("events").split(" "))
                                        .map(Topic::ofWord)
                                        .toList(),
                                row.bytes("sealed_secret")));
    }

    void lock(Transaction tx) {
        tx.lock("SELECT change_id FROM webhooks WHERE change_id = ?", id);
    }

    static String secretPlace(String id) {
        return "secret of webhook " + id;
    }
}
