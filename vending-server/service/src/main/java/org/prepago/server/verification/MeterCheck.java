package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;

/** Checks one meter's state, its key state and the head of its outbox. */
final class MeterCheck {
    /** The head's credit is the sum of the meter's whole life, so it is added up only for an outbox this short. */
    static final int MOST_MESSAGES = 200;

    private static final String CREDIT = """
            SELECT COUNT(*) AS messages, COALESCE(SUM(CASE WHEN kind = ? THEN 0 ELSE energy_wh END), 0) AS sold,
              COALESCE(SUM(CASE WHEN typed = 1 OR state = 'delivered' THEN energy_wh END), 0) AS delivered,
              COALESCE(SUM(CASE WHEN typed = 0 AND state <> 'delivered' AND revoked = 1 THEN energy_wh END), 0) AS reversed,
              (SELECT COALESCE(MAX(serial), 0) FROM meter_keys WHERE meter = ?) AS newest_key
            FROM (SELECT kind, energy_wh, typed, state, revoked FROM outbox WHERE meter = ? LIMIT ?) AS some_rows""";

    private MeterCheck() {}

    static void run(Transaction tx, String meter) {
        ExactTally tally = new ExactTally();
        tally.add(Total.HEAD, 1, meter);
        boolean summed = tx.one(
                CREDIT,
                row -> {
                    tally.add(Total.KEY_STATE, row.number("newest_key"), meter);
                    if (row.number("messages") > MOST_MESSAGES) return false;
                    tally.add(Total.SOLD, row.number("sold"), meter);
                    tally.add(Total.DELIVERED, row.number("delivered"), meter);
                    tally.add(Total.TAKEN_BACK, row.number("reversed"), meter);
                    return true;
                },
                StoredToken.EARLIER_CREDIT,
                meter,
                meter,
                MOST_MESSAGES + 1);
        Tally ofHead = (total, amount, key) -> {
            if (summed || total == Total.HEAD) tally.add(total, amount, key);
        };
        StrictRow.forEach(tx, "outbox_heads", List.of("meter"), row -> OutboxTotals.takeHead(row, ofHead), meter);
        StrictRow.forEach(tx, "key_states", List.of("meter"), row -> OutboxTotals.takeKeyState(row, tally), meter);
        MeterTotals.compare(tx, tally, meter);
        tally.check();
    }
}
