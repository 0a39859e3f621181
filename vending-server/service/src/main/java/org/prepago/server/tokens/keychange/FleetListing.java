package org.prepago.server.tokens.keychange;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.Meters;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyChangeOrder;
import org.prepago.server.tokens.SupplyGroup;

/** Queues a whole fleet for a key change, a slice in each transaction, so that sales pass between them. */
final class FleetListing {
    /** A condition. Nothing is issued until it holds, or a later order could overtake an earlier one at a meter. */
    static final String NONE_UNFINISHED = "NOT EXISTS (SELECT 1 FROM key_change_listings)";

    private static final int METERS_A_SLICE = 2000;

    private record Unfinished(KeyChangeOrder order, String after) {}

    private FleetListing() {}

    /** Queues the first slice. The caller holds the installation's lock. */
    static void begin(Transaction tx, KeyChangeOrder order) {
        queueAfter(tx, order, "");
    }

    static boolean isAnyUnfinished(Transaction tx) {
        return unfinished(tx).isPresent();
    }

    /** Queues one more slice, and tells whether there was one. */
    static boolean advance(Transaction tx) {
        tx.lockInstallation();
        Optional<Unfinished> next = unfinished(tx);
        next.ifPresent(listing -> queueAfter(tx, listing.order, listing.after));
        return next.isPresent();
    }

    /** How many meters an order has still to look at. Some may turn out not to be its own. */
    static long unseen(Transaction tx, KeyChangeOrder order) {
        return tx.first(
                        "SELECT after_meter FROM key_change_listings WHERE key_change = ?",
                        row -> row.text("after_meter"),
                        order.id())
                .map(after -> tx.number("SELECT COUNT(*) AS n FROM key_states WHERE meter > ?", after))
                .orElse(0L);
    }

    private static Optional<Unfinished> unfinished(Transaction tx) {
        return tx.first(
                "SELECT c.*, l.after_meter FROM key_change_listings l JOIN key_changes c ON c.change_id = l.key_change"
                        + " ORDER BY c.vending_key LIMIT 1",
                row -> new Unfinished(KeyChangeOrder.read(row), row.text("after_meter")));
    }

    private static void queueAfter(Transaction tx, KeyChangeOrder order, String after) {
        List<String> slice = tx.list(
                "SELECT meter FROM key_states WHERE meter > ? ORDER BY meter LIMIT ?",
                row -> row.text("meter"),
                after,
                METERS_A_SLICE);
        tx.update("DELETE FROM key_change_listings WHERE key_change = ?", order.id());
        if (slice.isEmpty()) return;
        String last = slice.get(slice.size() - 1);
        queue(tx, order, after, last);
        if (slice.size() == METERS_A_SLICE)
            tx.update("INSERT INTO key_change_listings (key_change, after_meter) VALUES (?, ?)", order.id(), last);
    }

    private static void queue(Transaction tx, KeyChangeOrder order, String after, String last) {
        // An order for one of the utility's groups leaves the meters of its other groups alone.
        String outsideOtherGroups = order.supplyGroup().stream()
                .flatMap(code -> SupplyGroup.inUse(tx).stream().filter(other -> other.code() != code))
                .map(other -> " AND k.supply_group <> " + other.code())
                .collect(Collectors.joining());
        for (BaseDate base : BaseDate.values()) {
            if (order.baseDate().isPresent() && !order.baseDate().equals(base.next())) continue;
            tx.update(
                    "INSERT INTO key_change_queue (key_change, meter) SELECT ?, s.meter FROM key_states s"
                            + " CROSS JOIN meter_keys k WHERE s.meter > ? AND s.meter <= ? AND k.meter = s.meter"
                            + " AND k.serial = s.key_serial AND k.base_year = ? AND NOT EXISTS ("
                            + Meters.VOID_NUMBERS + " AND meter = s.meter)" + outsideOtherGroups,
                    order.id(),
                    after,
                    last,
                    base.year());
        }
    }
}
