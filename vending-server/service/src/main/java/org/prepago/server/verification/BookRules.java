package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.store.Transaction;

/** Rules that the books must keep, each as a query for the first record that breaks it. */
final class BookRules {
    /** @param finding what is wrong, with {@code %s} for the record that the query selects as {@code name} */
    private record Rule(String finding, String query) {}

    private static final List<Rule> RULES = List.of(
            new Rule("the ledger entries of change %s do not sum to zero", """
                    SELECT change_id AS name FROM ledger_entries GROUP BY change_id, currency HAVING SUM(amount) <> 0"""),
            new Rule("the invoice of change %s is not the sum of its lines", """
                    SELECT change_id AS name FROM invoices i
                    WHERE total <> (SELECT COALESCE(SUM(amount), 0) FROM invoice_lines l WHERE l.change_id = i.change_id)"""),
            new Rule("the ledger does not charge the vendor what sale %s invoiced", """
                    SELECT s.change_id AS name FROM sales s JOIN terminals t ON t.id = s.terminal_id
                    LEFT JOIN invoices i ON i.change_id = s.change_id
                    WHERE i.total IS NULL OR i.total <> (SELECT COALESCE(SUM(amount), 0) FROM ledger_entries e
                      WHERE e.change_id = s.change_id AND e.account = 'vendor:' || t.vendor_id)"""),
            new Rule("the tokens of sale %s do not carry the energy that it sold", """
                    SELECT change_id AS name FROM sales s
                    WHERE energy_wh <> (SELECT COALESCE(SUM(amount), 0) FROM tokens t WHERE t.change_id = s.change_id)"""),
            new Rule("invoice series %s has a gap, or does not match its row in invoice_counters", """
                    SELECT i.series AS name FROM invoices i LEFT JOIN invoice_counters c ON c.series = i.series
                    GROUP BY i.series, c.last_number
                    HAVING COUNT(*) <> MAX(i.number) OR COUNT(*) <> COALESCE(c.last_number, -1)"""),
            new Rule("the invoice_counters row of terminal %s is missing, or counts invoices that do not exist", """
                    SELECT t.id AS name FROM terminals t LEFT JOIN invoice_counters c ON c.terminal_id = t.id
                    WHERE c.series IS NULL
                      OR c.last_number <> 0 AND NOT EXISTS (SELECT 1 FROM invoices i WHERE i.series = c.series)"""),
            new Rule("sale %s has no row in months", """
                    SELECT change_id AS name FROM sales s
                    WHERE NOT EXISTS (SELECT 1 FROM months m WHERE m.account_id = s.account_id AND m.month = s.month)"""),
            new Rule("the outbox of meter %s does not hold the credit that was sold for it", """
                    SELECT m.number AS name FROM meters m LEFT JOIN outbox_heads h ON h.meter = m.number
                    WHERE h.sold_wh IS NULL
                      OR (SELECT COALESCE(SUM(energy_wh), 0) FROM sales s WHERE s.account_id = m.account_id AND s.meter = m.number)
                        <> (SELECT COALESCE(SUM(energy_wh), 0) FROM outbox o WHERE o.meter = m.number AND o.kind = 'credit')
                      OR h.sold_wh <> (SELECT COALESCE(SUM(energy_wh), 0) FROM outbox o
                        WHERE o.meter = m.number AND o.kind IN ('credit', 'free', 'transfer'))"""),
            new Rule("the floats row of vendor %s is missing, or does not match the ledger", """
                    SELECT v.id AS name FROM vendors v LEFT JOIN floats f ON f.vendor_id = v.id
                    LEFT JOIN (SELECT account, SUM(amount) AS total FROM ledger_entries WHERE account LIKE 'vendor:%'
                      GROUP BY account) b ON b.account = 'vendor:' || v.id
                    LEFT JOIN (SELECT account, SUM(amount) AS total FROM ledger_entries WHERE account LIKE 'commission:%'
                      GROUP BY account) c ON c.account = 'commission:' || v.id
                    WHERE (f.vendor_id IS NULL) <> (v.currency IS NULL)
                      OR f.balance <> -COALESCE(b.total, 0) OR f.commission <> -COALESCE(c.total, 0)"""),
            new Rule("the floats row of %s belongs to no vendor", """
                    SELECT vendor_id AS name FROM floats WHERE vendor_id NOT IN (SELECT id FROM vendors)"""),
            new Rule("pending_sales is wrong about sale %s", """
                    SELECT name FROM (
                      SELECT change_id AS name, at + 900 AS due FROM sales s
                      WHERE pending = 1 AND NOT EXISTS (SELECT 1 FROM sale_moves m WHERE m.sale_id = s.change_id)
                      UNION ALL SELECT sale_id, due FROM pending_sales) AS both_lists
                    GROUP BY name, due HAVING COUNT(*) <> 2"""),
            new Rule("the key_states row of meter %s is missing, or behind the meter's keys or tokens", """
                    SELECT m.number AS name FROM meters m LEFT JOIN key_states s ON s.meter = m.number
                    WHERE s.key_serial IS NULL
                      OR s.key_serial <> (SELECT MAX(serial) FROM meter_keys k WHERE k.meter = m.number)
                      OR s.highest_identifier < (SELECT MAX(identifier) FROM outbox o
                        WHERE o.meter = m.number AND o.key_serial = s.key_serial)"""));

    private BookRules() {}

    static void check(Transaction tx) {
        for (Rule rule : RULES) {
            tx.first(rule.query() + " ORDER BY 1 LIMIT 1", row -> row.text("name"))
                    .ifPresent(name -> {
                        throw new BadRecord(rule.finding().replace("%s", name));
                    });
        }
    }
}
