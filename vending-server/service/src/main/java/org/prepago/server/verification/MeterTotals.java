package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Holds each meter's state against its last move, or if it has made none, against its registration. */
final class MeterTotals {
    private static final String EXPECTED = """
            SELECT m.number, COALESCE(v.account_id, m.account_id) AS account_id, COALESCE(v.scheme, m.scheme) AS scheme,
              COALESCE(v.opening_wh, m.opening_wh) AS opening_wh,
              COALESCE(v.status, CASE WHEN r.meter IS NULL THEN 'in-service' ELSE 'in-stock' END) AS status
            FROM meters m LEFT JOIN meter_replacements r ON r.meter = m.number
            LEFT JOIN meter_moves v ON v.meter = m.number
              AND NOT EXISTS (SELECT 1 FROM meter_moves w WHERE w.meter = v.meter AND w.serial > v.serial)""";

    private static final String SIGN_INS = """
            SELECT m.number, COALESCE((
              SELECT CASE WHEN e.kind IN ('revoked', 'voided') THEN 'revoked' WHEN e.kind = 'password' THEN 'password'
                ELSE 'certificate' END
              FROM certificate_events e WHERE e.meter = m.number
                AND e.kind IN ('registered', 'password', 'used', 'revoked', 'voided', 'reinstated')
              ORDER BY e.serial DESC LIMIT 1), 'password') AS means
            FROM meters m""";

    private MeterTotals() {}

    static void compare(Transaction tx, Tally tally) {
        try (Cursor row = tx.cursor(EXPECTED)) {
            while (row.next()) tally.add(Total.METER_STATE, 1, expected(row));
        }
        StrictRow.forEach(tx, "meter_states", List.of("meter"), row -> subtract(row, tally));
        compareSignIns(tx, tally);
    }

    static void compare(Transaction tx, Tally tally, String meter) {
        tx.first(EXPECTED + " WHERE m.number = ?", MeterTotals::expected, meter)
                .ifPresent(state -> tally.add(Total.METER_STATE, 1, state));
        StrictRow.forEach(tx, "meter_states", List.of("meter"), row -> subtract(row, tally), meter);
        compareSignIns(tx, tally, meter);
    }

    private static void compareSignIns(Transaction tx, Tally tally, Object... only) {
        try (Cursor row = tx.cursor(only.length == 0 ? SIGN_INS : SIGN_INS + " WHERE m.number = ?", only)) {
            while (row.next()) tally.add(Total.SIGN_IN, 1, row.text("number"), row.text("means"));
        }
        StrictRow.forEach(
                tx,
                "meter_sign_ins",
                List.of("meter"),
                row -> tally.add(Total.SIGN_IN, -1, row.text("meter"), row.text("means")),
                only);
    }

    private static String[] expected(Row row) {
        return new String[] {
            row.text("number"),
            row.text("account_id"),
            row.text("status"),
            row.text("scheme"),
            Long.toString(row.number("opening_wh"))
        };
    }

    private static void subtract(StrictRow row, Tally tally) {
        tally.add(
                Total.METER_STATE,
                -1,
                row.text("meter"),
                row.text("account_id"),
                row.text("status"),
                row.text("scheme"),
                Long.toString(row.number("opening_wh")));
    }
}
