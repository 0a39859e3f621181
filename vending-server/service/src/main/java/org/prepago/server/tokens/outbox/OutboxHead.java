package org.prepago.server.tokens.outbox;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.link.Progress;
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
 */
public record OutboxHead(
        int epoch, long lastNumber, long acknowledged, long lastSerial, Energy sold, Energy delivered) {

    private static final String OF_EACH = "SELECT h.* FROM {rows} JOIN outbox_heads h ON h.meter = v.meter";

    public static OutboxHead of(Transaction tx, String meter) {
        return tx.one("SELECT * FROM outbox_heads WHERE meter = ?", OutboxHead::read, meter);
    }

    /** By meter. It locks none. */
    public static Map<String, OutboxHead> of(Transaction tx, Collection<String> meters) {
        return byMeter(rows(meters).list(tx, OF_EACH, OutboxHead::readWithMeter));
    }

    /** Locks those that no other writer holds, and gives them by meter. */
    public static Map<String, OutboxHead> lockFree(Transaction tx, Collection<String> meters) {
        return byMeter(rows(meters).lockFree(tx, OF_EACH, OutboxHead::readWithMeter));
    }

    private static BulkRows<String> rows(Collection<String> meters) {
        return new BulkRows<>(meters).text("meter", meter -> meter);
    }

    private static Map<String, OutboxHead> byMeter(List<Map.Entry<String, OutboxHead>> heads) {
        return heads.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Map.Entry<String, OutboxHead> readWithMeter(Row row) {
        return Map.entry(row.text("meter"), read(row));
    }

    private static OutboxHead read(Row row) {
        return new OutboxHead(
                row.integer("epoch"),
                row.number("last_number"),
                row.number("acknowledged"),
                row.number("last_serial"),
                new Energy(row.number("sold_wh") - row.number("revoked_wh")),
                new Energy(row.number("delivered_wh")));
    }

    /** Whether the meter has seen numbers that this database never assigned. */
    public boolean isBehind(Progress position) {
        return position.compareTo(new Progress(epoch, lastNumber)) > 0;
    }

    public long waiting() {
        return lastNumber - acknowledged;
    }
}
