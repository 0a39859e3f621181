package org.prepago.server.verification;

import java.util.List;
import java.util.function.Predicate;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.sales.Cause;
import org.prepago.server.store.Transaction;

/** Holds each tariff correction's running totals, and whether it has ended, against the log. */
final class CorrectionTotals {
    private CorrectionTotals() {}

    static void add(Tally tally, String change, AuditedRow row) {
        if (row.table() == AuditedTable.TARIFF_CORRECTIONS) {
            tally.add(Total.CORRECTION, 1, change, "tariff " + row.text("tariff"));
            tally.add(Total.CORRECTION, 1, change, "whether it is running");
        } else if (row.table() == AuditedTable.CORRECTION_ENDINGS) {
            tally.add(Total.CORRECTION, -1, row.text("correction_id"), "whether it is running");
        } else if (isOfCorrection(row)) {
            long amount = row.number("amount");
            tally.add(Total.CORRECTION, Math.abs(amount), row.text("cause_id"), amount < 0 ? "credited" : "charged");
        }
    }

    static boolean isOfCorrection(AuditedRow repricing) {
        return repricing.text("cause").equals(Cause.Kind.TARIFF_CORRECTION.word());
    }

    /** @param recount which corrections to count the accounts of, which may be very many */
    static void subtract(Transaction tx, Tally tally, Predicate<String> recount) {
        StrictRow.forEach(tx, "correction_runs", List.of("id"), row -> {
            if (row.flag("dry_run")) return;
            String id = row.text("id");
            tally.add(Total.CORRECTION, -1, id, "tariff " + row.text("tariff"));
            tally.add(Total.CORRECTION, row.row().value("next_account") == null ? 0 : -1, id, "whether it is running");
            tally.add(Total.CORRECTION, -row.number("credited"), id, "credited");
            tally.add(Total.CORRECTION, -row.number("charged"), id, "charged");
            if (!recount.test(id)) return;
            long accounts = tx.number(
                    "SELECT COUNT(DISTINCT account_id) AS n FROM repricings WHERE cause_id = ? AND invoice IS NOT NULL",
                    id);
            if (accounts != row.number("accounts")) throw row.bad("does not count the accounts that it adjusted");
        });
    }
}
