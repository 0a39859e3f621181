package org.prepago.server.verification;

import java.util.List;
import java.util.Set;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;
import org.prepago.server.webhooks.Notifier;

/** Checks the messages that wait for a webhook's receiver, which may hold a copy of a sale's tokens. */
final class NotificationCheck {
    private NotificationCheck() {}

    static void all(Transaction tx, SecurityModule module) {
        check(tx, module, tx.cursor("SELECT * FROM notifications ORDER BY id"));
    }

    /** Those that were made at the time of that change or later. */
    static void since(Transaction tx, SecurityModule module, String change) {
        check(
                tx,
                module,
                tx.cursor(
                        "SELECT * FROM notifications WHERE id >= ? ORDER BY id",
                        "msg_" + ChangeIds.firstAt(ChangeIds.timeOf(change))));
    }

    private static void check(Transaction tx, SecurityModule module, Cursor rows) {
        Set<String> webhooks = Set.copyOf(tx.list("SELECT change_id FROM webhooks", row -> row.text("change_id")));
        StrictRow.forEach(rows, "notifications", List.of("id"), row -> {
            if (!webhooks.contains(row.text("webhook_id"))) throw row.bad("is for no webhook");
            try {
                module.decrypt(row.row().bytes("sealed_body"), Notifier.bodyPlace(row.text("id")));
            } catch (IllegalStateException e) {
                throw row.bad("was edited, or not written by this server");
            }
        });
    }
}
