package org.prepago.server.reports;

import java.time.Instant;
import org.prepago.server.link.Presence;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Listeners;

/** What is counted in the database, and so is the same on every server that shares it. */
public enum Backlog {
    METERS_ONLINE("Meters that are connected", "reports WHERE " + Presence.IS_CONNECTED),
    METERS_WAITING(
            "Connected meters that have yet to acknowledge a token or command",
            "reports WHERE meter IN (" + Listeners.WITH_MESSAGES_WAITING + ") AND " + Presence.IS_CONNECTED),
    AUDIT_UNSEALED("Audit entries that no checkpoint covers yet", "audit_entries WHERE number IS NULL"),
    SALES_PENDING("Sales that are neither confirmed nor reversed", "pending_sales"),
    WEBHOOK_MESSAGES_WAITING("Messages that no receiver has taken yet", "notifications");

    private final String help;
    private final String rows;

    Backlog(String help, String rows) {
        this.help = help;
        this.rows = rows;
    }

    public String help() {
        return help;
    }

    public long count(Transaction tx, Instant now) {
        String query = "SELECT COUNT(*) AS n FROM " + rows;
        return rows.contains("?") ? tx.number(query, now.getEpochSecond()) : tx.number(query);
    }
}
