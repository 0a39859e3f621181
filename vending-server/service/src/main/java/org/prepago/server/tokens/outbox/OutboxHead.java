package org.prepago.server.tokens.outbox;

import java.time.Instant;
import org.prepago.pricing.money.Energy;
import org.prepago.server.store.Transaction;

/**
 * The downward half of one meter's link.
 *
 * @param epoch of the commands' numbers
 * @param lastNumber the last one assigned
 * @param acknowledged the last one that the meter has applied
 * @param sold all the credit sold or given for this meter, less what was reversed in time
 * @param delivered the part of it that the meter has reported taking
 * @param onlineUntil when, in real time, the meter stops counting as online unless it is heard from
 */
public record OutboxHead(
        int epoch, long lastNumber, long acknowledged, Energy sold, Energy delivered, Instant onlineUntil) {

    public static OutboxHead of(Transaction tx, String meter) {
        return tx.one(
                "SELECT * FROM outbox_heads WHERE meter = ?",
                row -> new OutboxHead(
                        row.integer("epoch"),
                        row.number("last_number"),
                        row.number("acknowledged"),
                        new Energy(row.number("sold_wh") - row.number("revoked_wh")),
                        new Energy(row.number("delivered_wh")),
                        row.instant("online_until")),
                meter);
    }

    public long waiting() {
        return lastNumber - acknowledged;
    }

    public boolean isOnline(Instant realNow) {
        return realNow.isBefore(onlineUntil);
    }
}
