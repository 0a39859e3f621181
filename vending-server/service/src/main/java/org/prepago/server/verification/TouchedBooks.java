package org.prepago.server.verification;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.store.Transaction;

/** Checks the running totals that some changes touched, each by a few look-ups, and reads no table whole but small ones. */
final class TouchedBooks {
    // Forgetting only means checking one twice, and keeps the memory fixed.
    private static final int MOST_REMEMBERED = 50_000;

    private final Transaction tx;
    private final MonthCheck monthCheck;
    private final Map<List<String>, Long> lastSales = new HashMap<>();
    private final Set<String> meters = new HashSet<>();
    private final Set<String> bookedMonths = new TreeSet<>();
    private final Set<String> corrections = new HashSet<>();
    private long months;

    TouchedBooks(Transaction tx) {
        this.tx = tx;
        this.monthCheck = new MonthCheck(tx);
    }

    /** @param isNew false for a change that was verified before, and that a new one has a bearing on */
    void check(String change, List<AuditedRow> rows, boolean isNew) {
        MessageCheck.run(tx, change, rows);
        checkBooking(change, rows);
        for (AuditedRow row : rows) {
            switch (row.table()) {
                case SALES -> {
                    long lastSale = month(row);
                    if (isNew && lastSale == row.number("serial")) months++;
                }
                case INVOICES, REPRICINGS -> month(row);
                case METERS -> meter(row.text("number"));
                case METER_MOVES, METER_KEYS, METER_REPLACEMENTS, TOKENS, COMMANDS -> meter(row.text("meter"));
                case BOOKINGS, MONTH_CLOSINGS, LEDGER_TOTALS -> {
                    if (isNew) bookedMonths.add(row.text("month"));
                }
                case TARIFF_CORRECTIONS -> corrections.add(change);
                case CORRECTION_ENDINGS -> corrections.add(row.text("correction_id"));
                default -> {}
            }
            if (row.table() == AuditedTable.REPRICINGS && CorrectionTotals.isOfCorrection(row))
                corrections.add(row.text("cause_id"));
        }
    }

    /** How many months a new sale was made in. */
    long months() {
        return months;
    }

    void finish(CarriedTotals carried) {
        ExactTally tally = new ExactTally();
        carried.addTo(tally);
        MoneyTotals.subtract(tx, tally, carried.series());
        CorrectionTotals.subtract(tx, tally, corrections::contains);
        tally.check();
        ClosingCheck.run(tx, bookedMonths);
    }

    private void checkBooking(String change, List<AuditedRow> rows) {
        ExactTally tally = new ExactTally();
        BookingCheck.add(tally, change, rows);
        if (tally.difference().isPresent()) BookingCheck.subtract(tx, tally, ChangeRange.only(change));
        tally.check();
    }

    private long month(AuditedRow row) {
        if (lastSales.size() == MOST_REMEMBERED) lastSales.clear();
        return lastSales.computeIfAbsent(
                List.of(row.text("account_id"), row.text("month")), key -> monthCheck.run(key.get(0), key.get(1)));
    }

    private void meter(String meter) {
        if (meters.size() == MOST_REMEMBERED) meters.clear();
        if (meters.add(meter)) MeterCheck.run(tx, meter);
    }
}
