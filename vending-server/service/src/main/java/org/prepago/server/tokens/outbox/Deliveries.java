package org.prepago.server.tokens.outbox;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;

/** Reads the outbox. */
public final class Deliveries {
    private static final String SELECT = "SELECT * FROM outbox WHERE meter = ?";

    // PostgreSQL has an index of these. SQLite keeps a meter's messages together, and reads them all.
    private static final String UNSETTLED = SELECT + " AND state IN ('held', 'sent', 'deferred', 'refused')";
    // Held messages have the number 0. SQLite uses an index only if it is named word for word, and gives the order.
    private static final String HELD =
            SELECT + " AND state IN ('held', 'refused') AND state = 'held' AND number <= 0 ORDER BY number";
    private static final String TAKEN_AFTER_REVERSAL =
            SELECT + " AND revoked = 1 AND (typed = 1 OR state = 'delivered') ORDER BY id";

    private Deliveries() {}

    /** Those that are held, unanswered, deferred or refused, in the order that they were made. */
    public static List<Delivery> unsettled(Transaction tx, String meter) {
        return tx.list(UNSETTLED + " ORDER BY number", Delivery::read, meter).stream()
                .sorted(Comparator.comparingLong(Delivery::serial))
                .toList();
    }

    public static List<Delivery> inFlight(Transaction tx, String meter, long after, int limit) {
        return tx.list(
                UNSETTLED + " AND state = 'sent' AND number > ? ORDER BY number LIMIT ?",
                Delivery::read,
                meter,
                after,
                limit);
    }

    static Optional<Delivery> unanswered(Transaction tx, String meter, String id) {
        return tx.first(
                UNSETTLED + " AND state = 'sent' AND id = ? ORDER BY number LIMIT 1", Delivery::read, meter, id);
    }

    /** A token that was given up at a clearing still works at the keypad, and must be counted if it is typed. */
    static Optional<Delivery> untyped(Transaction tx, String meter, long identifier) {
        String newest = " AND identifier = ? AND typed = 0 ORDER BY number DESC LIMIT 1";
        return tx.first(UNSETTLED + newest, Delivery::read, meter, identifier)
                .or(() -> tx.first(SELECT + " AND result = 'cleared'" + newest, Delivery::read, meter, identifier));
    }

    public static Optional<Delivery> find(Transaction tx, String meter, RowId id) {
        return tx.first(SELECT + " AND id = ? ORDER BY serial DESC LIMIT 1", Delivery::read, meter, id.toString());
    }

    public static List<Delivery> underKey(Transaction tx, String meter, long keySerial) {
        return tx.list(SELECT + " AND key_serial = ? ORDER BY serial", Delivery::read, meter, keySerial);
    }

    /** The newest message of a kind, after one serial and up to another. */
    public static Optional<Delivery> newest(Transaction tx, String meter, String kind, long after, long through) {
        return tx.first(
                SELECT + " AND serial > ? AND serial <= ? AND kind = ? ORDER BY serial DESC LIMIT 1",
                Delivery::read,
                meter,
                after,
                through,
                kind);
    }

    /** The tokens that were sold, given or transferred after a serial, newest first, without those reversed in time. */
    public static List<Delivery> creditAfter(Transaction tx, String meter, long serial) {
        return tx
                .list(
                        SELECT + " AND serial > ? AND energy_wh > 0 AND kind <> ? ORDER BY serial DESC",
                        Delivery::read,
                        meter,
                        serial,
                        StoredToken.EARLIER_CREDIT)
                .stream()
                .filter(delivery -> !delivery.revoked() || delivery.reachedMeter())
                .toList();
    }

    /** Zero if the meter has never been sent anything. */
    public static long lastSerial(Transaction tx, String meter) {
        return tx.number(
                "SELECT COALESCE(MAX(serial), 0) AS n FROM outbox WHERE meter = ? AND kind <> ?",
                meter,
                OutboxMessage.BLOCK);
    }

    /** Whether the meter has a sale that is still pending. */
    public static boolean anyHeld(Transaction tx, String meter) {
        return tx.first(HELD + " LIMIT 1", row -> true, meter).isPresent();
    }

    /** Each half has an index of its own, so the meter's settled messages are never read. */
    public static boolean isHeldOrRevoked(Transaction tx, String meter, RowId id) {
        String revoked = "SELECT id FROM outbox WHERE meter = ? AND id = ? AND revoked = 1";
        return tx.list(HELD, row -> row.text("id"), meter).contains(id.toString())
                || tx.first(revoked, row -> true, meter, id.toString()).isPresent();
    }

    /** The identifier of the meter's newest token that no reversal has taken back, or can. */
    public static Optional<Long> lastFinalIdentifier(Transaction tx, String meter) {
        return tx.first(
                SELECT + " AND identifier IS NOT NULL AND revoked = 0 AND state <> 'held' ORDER BY serial DESC LIMIT 1",
                row -> row.number("identifier"),
                meter);
    }

    public static int takenAfterReversal(Transaction tx, String meter) {
        return tx.list(TAKEN_AFTER_REVERSAL, row -> true, meter).size();
    }

    /** Newest first. */
    public static Page<Delivery> page(Transaction tx, String meter, long after, long before, int limit) {
        return Page.of(
                tx.list(
                        SELECT + " AND serial > ? AND serial < ? AND kind <> ? ORDER BY serial DESC LIMIT ?",
                        Delivery::read,
                        meter,
                        after,
                        before,
                        OutboxMessage.BLOCK,
                        limit + 1),
                limit,
                Delivery::serial);
    }
}
