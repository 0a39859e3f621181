package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;

/** Holds the outbox's rows for one change's tokens and commands against the log, and against what became of its sale. */
final class MessageCheck {
    private static final List<String> KEY = List.of("meter", "serial");
    private static final String ROW = "SELECT * FROM outbox WHERE meter = ? AND id = ?";
    // No index has the id, and a new message is nearly always among its meter's last few.
    private static final String RECENT_ROW =
            ROW + " AND serial > (SELECT last_serial - 16 FROM outbox_heads WHERE meter = ?)";
    private static final String FATE = """
            SELECT (SELECT COUNT(*) FROM pending_sales WHERE sale_id = ?) AS pending,
              (SELECT COALESCE(SUM(i.energy_wh), 0) FROM sale_moves m CROSS JOIN invoices i
                WHERE m.sale_id = ? AND i.change_id = m.change_id) AS returned""";

    private final Transaction tx;
    private final String change;
    private final ExactTally tally = new ExactTally();
    private final OutboxTotals outbox;

    private record Fate(boolean pending, long returned) {}

    private MessageCheck(Transaction tx, String change) {
        this.tx = tx;
        this.change = change;
        this.outbox = new OutboxTotals(tx, this::addIfOwn);
    }

    static void run(Transaction tx, String change, List<AuditedRow> rows) {
        MessageCheck check = new MessageCheck(tx, change);
        LoggedTotals.add(check::addIfOwn, change, rows);
        for (AuditedRow row : rows) {
            if (row.table() == AuditedTable.SALES) check.addFate(row.number("energy_wh"));
            if (row.table() == AuditedTable.TOKENS) check.takeToken(row);
            if (row.table() == AuditedTable.COMMANDS && row.value("body") != null)
                check.take(row.text("meter"), change + "." + row.line());
        }
        check.tally.check();
    }

    private void addIfOwn(Total total, long amount, String... key) {
        boolean ofSale = total == Total.HELD || total == Total.REVOKED;
        if (total == Total.OUTBOX_MESSAGE || ofSale && key[0].equals(change)) tally.add(total, amount, key);
    }

    private void addFate(long energy) {
        Fate fate = tx.one(FATE, row -> new Fate(row.flag("pending"), row.number("returned")), change, change);
        tally.add(Total.HELD, fate.pending() ? energy : 0, change);
        tally.add(Total.REVOKED, -fate.returned(), change);
    }

    // A sale's credit that was issued again is held back or reversed in its newer row.
    private void takeToken(AuditedRow token) {
        String id = change + "." + token.line();
        take(token.text("meter"), id);
        if (token.text("kind").equals(StoredToken.EARLIER_CREDIT)) return;
        tx.list(
                        "SELECT meter, change_id, line FROM tokens WHERE replaces = ? AND kind = ?",
                        row -> List.of(row.text("meter"), row.text("change_id") + "." + row.number("line")),
                        id,
                        StoredToken.EARLIER_CREDIT)
                .forEach(again -> take(again.get(0), again.get(1)));
    }

    private void take(String meter, String id) {
        if (StrictRow.forEach(tx.cursor(RECENT_ROW, meter, id, meter), "outbox", KEY, outbox::take) == 0)
            StrictRow.forEach(tx.cursor(ROW, meter, id), "outbox", KEY, outbox::take);
    }
}
