package org.prepago.server.verification;

import java.util.function.Function;
import org.prepago.pricing.wording.Message;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.store.Transaction;

/** Holds the tax documents' queue and states against the audited rows, and each document's total against its invoice. */
final class TaxCheck {
    private static final String MISPLACED = """
            SELECT name FROM (
              SELECT change_id AS name, 1 AS owed FROM invoices i WHERE {change_id} AND tax_serial IS NOT NULL
                AND NOT EXISTS (SELECT 1 FROM pending_sales p WHERE p.sale_id = i.change_id)
              UNION ALL SELECT invoice, -1 FROM tax_queue WHERE {invoice}
              UNION ALL SELECT invoice, -1 FROM tax_states WHERE {invoice} AND state <> 'unsigned') AS all_three
            GROUP BY name HAVING SUM(owed) <> 0 LIMIT 1""";
    private static final String WRONG_STATE = """
            SELECT s.invoice AS name FROM tax_states s
            LEFT JOIN tax_outcomes o ON o.invoice = s.invoice AND o.version = s.version
              AND o.serial = (SELECT MAX(serial) FROM tax_outcomes l WHERE l.invoice = s.invoice)
            WHERE {s.invoice} AND (s.version <> (SELECT COALESCE(MAX(serial), 0) FROM tax_documents d WHERE d.invoice = s.invoice)
              OR CASE WHEN o.state IS NULL THEN s.state NOT IN ('unsent', 'received') OR s.due IS NULL OR s.version = 0
                ELSE s.state <> o.state OR s.due IS NOT NULL END)
            LIMIT 1""";
    private static final String WRONG_TOTAL = """
            SELECT d.invoice AS name FROM tax_documents d
            WHERE {d.invoice} AND CASE WHEN d.modifies IS NULL THEN d.total ELSE -d.total END <> (SELECT COALESCE(SUM(amount), 0)
              FROM invoice_lines l WHERE l.change_id = d.invoice AND l.category NOT IN ('credit', 'debt'))
            LIMIT 1""";

    private TaxCheck() {}

    static void run(Transaction tx, ChangeRange range) {
        check(
                tx,
                range,
                MISPLACED,
                invoice -> Message.of(
                        "tax_queue and tax_states are wrong about whether invoice {0} owes a tax document", invoice));
        check(
                tx,
                range,
                WRONG_STATE,
                invoice -> Message.of(
                        "the tax_states row of invoice {0} does not say what became of its tax document", invoice));
        check(
                tx,
                range,
                WRONG_TOTAL,
                invoice -> Message.of("the tax document of invoice {0} does not have that invoice's total", invoice));
    }

    private static void check(Transaction tx, ChangeRange range, String query, Function<String, Message> finding) {
        range.first(tx, query, row -> String.valueOf(row.value("name"))).ifPresent(invoice -> {
            throw new BadRecord(finding.apply(invoice));
        });
    }
}
