package org.prepago.server.tokens.keychange;

import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyChangeOrder;

/**
 * How many of an order's meters have come how far.
 *
 * @param order the order
 * @param queued not issued yet, perhaps because an earlier change is still pending
 * @param pending issued, and not known to have reached the meter
 * @param handedOver printed on a receipt, for a meter with no link
 * @param confirmed known to be in the meter, or followed by a later change
 * @param unchanged left alone, since they had their group's current key
 * @param skipped left alone, since that key does not suit them
 */
public record KeyChangeProgress(
        KeyChangeOrder order,
        long queued,
        long pending,
        long handedOver,
        long confirmed,
        long unchanged,
        long skipped) {
    static KeyChangeProgress of(Transaction tx, KeyChangeOrder order) {
        long queued = tx.number("SELECT COUNT(*) AS n FROM key_change_queue WHERE key_change = ?", order.id())
                + FleetListing.unseen(tx, order);
        String skips = "SELECT COUNT(*) AS n FROM key_change_skips WHERE key_change = ? AND had_key = ?";
        long unchanged = tx.number(skips, order.id(), 1L);
        long skipped = tx.number(skips, order.id(), 0L);
        return tx.one(
                "SELECT COUNT(*) AS issued,"
                        + " COUNT(CASE WHEN s.key_serial = k.serial AND s.stage = 'pending' THEN 1 END) AS pending,"
                        + " COUNT(CASE WHEN s.key_serial = k.serial AND s.stage = 'handed-over' THEN 1 END) AS handed"
                        + " FROM meter_keys k JOIN key_states s ON s.meter = k.meter WHERE k.key_change = ?",
                row -> new KeyChangeProgress(
                        order,
                        queued,
                        row.number("pending"),
                        row.number("handed"),
                        row.number("issued") - row.number("pending") - row.number("handed"),
                        unchanged,
                        skipped),
                order.id());
    }
}
