package org.prepago.server.verification;

import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.books.Journal;
import org.prepago.server.store.Transaction;

/** Holds month-end credits, recovery cases, interest and their cancellations against the money that they moved. */
final class ChargeRules {
    private static final String UNEVEN_CANCELLATION = """
            SELECT c.change_id FROM cancelled_charges c
            LEFT JOIN invoices a ON a.change_id = c.charge_id LEFT JOIN invoices b ON b.change_id = c.change_id
            WHERE {c.change_id} AND (a.total IS NULL OR b.total IS NULL OR a.total + b.total <> 0 OR a.account_id <> b.account_id)
            ORDER BY 1 LIMIT 1""";

    private ChargeRules() {}

    /** @param rows all those of the change that added {@code row} */
    static void check(String id, AuditedRow row, List<AuditedRow> rows) {
        switch (row.table()) {
            case STATEMENTS -> {
                if (owedMore(row, rows) != -row.number("credit"))
                    throw new BadRecord("the ledger does not credit the account what statement {0} gave it", id);
            }
            case RECOVERY_CASES -> {
                if (invoiced(rows) != row.number("amount") || owedMore(row, rows) != row.number("amount"))
                    throw new BadRecord("case {0} did not charge or credit its account what it came to", id);
            }
            case INTEREST_CHARGES -> {
                if (invoiced(rows) <= 0 || owedMore(row, rows) != invoiced(rows))
                    throw new BadRecord("the interest of change {0} is not invoiced to its account's debt", id);
            }
            default -> {}
        }
    }

    static void checkCancellations(Transaction tx, ChangeRange range) {
        range.first(tx, UNEVEN_CANCELLATION, row -> row.text("change_id")).ifPresent(id -> {
            throw new BadRecord("change {0} does not give back exactly the charge that it cancels", id);
        });
    }

    private static long invoiced(List<AuditedRow> rows) {
        return ChangeRules.sum(rows, AuditedTable.INVOICES, "total");
    }

    private static long owedMore(AuditedRow subject, List<AuditedRow> rows) {
        Optional<String> account = Optional.of(subject.text("account_id"));
        return rows.stream()
                .filter(row -> row.table() == AuditedTable.LEDGER_ENTRIES
                        && Journal.holder(row.text("account")).equals(account))
                .mapToLong(row -> row.number("amount"))
                .sum();
    }
}
