package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.books.Journal;
import org.prepago.server.books.Terminal;
import org.prepago.server.tokens.StoredToken;

/** Adds up what the running totals should be, from the audited rows. */
final class LoggedTotals {
    private static final String VENDOR = Journal.vendor("");
    private static final String COMMISSION = Journal.commission("");

    private final Tally tally;
    private long sales;

    private LoggedTotals(Tally tally) {
        this.tally = tally;
    }

    /** Holds a change to its rules, adds its figures, and gives the number of its sales. */
    static long add(Tally tally, String change, List<AuditedRow> rows) {
        LoggedTotals totals = new LoggedTotals(tally);
        totals.take(change, rows);
        return totals.sales;
    }

    private void take(String change, List<AuditedRow> rows) {
        ChangeRules.check(change, rows);
        BookingCheck.add(tally, change, rows);
        for (AuditedRow row : rows) {
            switch (row.table()) {
                case SALES -> sales++;
                case INVOICES -> invoice(row, rows);
                case LEDGER_ENTRIES -> ledger(row.text("account"), row.number("amount"));
                case TOKENS -> token(change, row);
                case COMMANDS -> command(change, row);
                case SALE_MOVES -> move(row, rows);
                case VENDORS -> tally.add(Total.FLOAT, row.value("currency") == null ? 0 : 1, row.text("id"));
                case TERMINALS -> tally.add(Total.COUNTER, 1, row.text("id"));
                case METERS -> tally.add(Total.HEAD, 1, row.text("number"));
                case METER_KEYS -> tally.add(Total.KEY_STATE, 1, row.text("meter"));
                case TARIFF_CORRECTIONS, CORRECTION_ENDINGS, REPRICINGS -> CorrectionTotals.add(tally, change, row);
                default -> {}
            }
        }
    }

    private void invoice(AuditedRow invoice, List<AuditedRow> rows) {
        String account = invoice.text("account_id");
        String month = invoice.text("month");
        tally.add(Total.INVOICE_COUNT, 1, invoice.text("series"));
        tally.add(Total.INVOICE_NUMBERS, invoice.number("number"), invoice.text("series"));
        tally.add(Total.MONTH_ENERGY, invoice.number("energy_wh"), account, month);
        for (AuditedRow line : rows) {
            if (line.table() == AuditedTable.INVOICE_LINES && line.number("monthly") == 1) {
                tally.add(Total.MONTH_ITEM, line.number("amount"), account, month, line.text("item"));
            }
        }
    }

    private void ledger(String account, long debit) {
        if (account.startsWith(COMMISSION)) tally.add(Total.COMMISSION, -debit, account.substring(COMMISSION.length()));
        if (!account.startsWith(VENDOR)) return;
        String vendor = account.substring(VENDOR.length());
        if (!vendor.equals(Terminal.BUILT_IN.vendor())) tally.add(Total.FLOAT_BALANCE, -debit, vendor);
    }

    // Credit that is issued again may be only for a receipt, so the outbox is asked about that, and not the log.
    private void token(String change, AuditedRow token) {
        String kind = token.text("kind");
        if (kind.equals(StoredToken.EARLIER_CREDIT)) return;
        long energy = StoredToken.isCredit(kind) ? token.number("amount") : 0;
        tally.add(Total.SOLD, energy, token.text("meter"));
        OutboxTotals.message(
                tally,
                1,
                token.text("meter"),
                change + "." + token.line(),
                kind,
                token.value("key_serial"),
                token.value("identifier"),
                energy);
    }

    private void command(String change, AuditedRow command) {
        if (command.value("body") == null) return;
        OutboxTotals.message(
                tally, 1, command.text("meter"), change + "." + command.line(), command.text("kind"), null, null, 0);
    }

    // A reversal's credit note takes back the energy of its sale, and a confirmation has no invoice.
    private void move(AuditedRow move, List<AuditedRow> rows) {
        tally.add(Total.REVOKED, -ChangeRules.sum(rows, AuditedTable.INVOICES, "energy_wh"), move.text("sale_id"));
    }
}
