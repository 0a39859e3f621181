package org.prepago.server.tokens.outbox;

import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Status;
import org.prepago.server.store.BulkRows;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * The downward half of one meter's link.
 *
 * @param epoch of the commands' numbers
 * @param lastNumber the last one assigned
 * @param acknowledged the last one that the meter has applied
 * @param lastSerial grows with each message that is added or offered again
 * @param sold all the credit sold or given for this meter, less what was reversed in time
 * @param delivered the part of it that the meter has reported taking
 * @param onlineUntil when, in real time, the meter stops counting as online unless it is heard from
 * @param silence for how many seconds it was taken to be online when it was last heard; none once it has left
 */
public record OutboxHead(
        int epoch,
        long lastNumber,
        long acknowledged,
        long lastSerial,
        Energy sold,
        Energy delivered,
        Instant onlineUntil,
        long silence) {

    public static OutboxHead of(Transaction tx, String meter) {
        return tx.one("SELECT * FROM outbox_heads WHERE meter = ?", OutboxHead::read, meter);
    }

    /** Locks those that no other writer holds, and gives them by meter. */
    public static Map<String, OutboxHead> lockFree(Transaction tx, Collection<String> meters) {
        return new BulkRows<>(meters)
                        .text("meter", meter -> meter)
                        .lockFree(
                                tx,
                                "SELECT h.* FROM {rows} JOIN outbox_heads h ON h.meter = v.meter",
                                row -> Map.entry(row.text("meter"), read(row)))
                        .stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static OutboxHead read(Row row) {
        return new OutboxHead(
                row.integer("epoch"),
                row.number("last_number"),
                row.number("acknowledged"),
                row.number("last_serial"),
                new Energy(row.number("sold_wh") - row.number("revoked_wh")),
                new Energy(row.number("delivered_wh")),
                row.instant("online_until"),
                row.number("silence"));
    }

    /** Whether the meter has seen numbers that this database never assigned. */
    public boolean isBehind(Progress position) {
        return position.compareTo(new Progress(epoch, lastNumber)) > 0;
    }

    public boolean hasLeft() {
        return silence == Presence.LEFT;
    }

    /**
     * What operators are told. A meter whose time as online ends too far ahead was last heard under a clock that ran fast.
     * It is still sent its messages, in case it is there.
     */
    public boolean isConnected(Instant realNow) {
        return isOnline(realNow) && !onlineUntil.isAfter(realNow.plusSeconds(2 * silence));
    }

    /** Whether it is connected, and has reported as lately as one would have that reports each minute. */
    public boolean hasJustReported(Instant realNow) {
        long usualSilence = Presence.silenceOf(Status.getDefaultInstance());
        return isConnected(realNow) && realNow.isBefore(onlineUntil.plusSeconds(usualSilence - silence));
    }

    public long waiting() {
        return lastNumber - acknowledged;
    }

    public boolean isOnline(Instant realNow) {
        return realNow.isBefore(onlineUntil);
    }
}
