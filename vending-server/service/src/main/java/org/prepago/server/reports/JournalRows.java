package org.prepago.server.reports;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.pricing.money.Money;
import org.prepago.server.books.AccountCodes;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.Journal;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * The journal of one month, read a day at a time so that neither the server nor the database holds more. A row's date is
 * the day on which it was made, or the month's nearest day if it was made outside the month.
 */
final class JournalRows {
    static final String COLUMNS = "date document description account debit credit currency ledger_account month made_on"
            + " for_month customer_account tariff corrects";

    private static final String ENTRIES = Booked.WITH + """
            SELECT b.change_id, b.kind, b.for_month, b.account_id, b.tariff, b.corrects, e.account, e.currency, e.amount,
              i.kind AS invoice_kind, i.series, i.number, c.series AS corrected_series, c.number AS corrected_number
            FROM booked b LEFT JOIN invoices i ON i.change_id = b.change_id
              LEFT JOIN invoices c ON c.change_id = b.corrects CROSS JOIN ledger_entries e
            WHERE e.change_id = b.change_id AND b.day = ? ORDER BY b.change_id, e.line""";

    private final Transaction tx;
    private final YearMonth month;
    private final AccountCodes codes;
    private final Consumer<List<Object>> out;

    private record Subject(String month, String account, String tariff, String corrects) {
        static final Subject NONE = new Subject("", "", "", "");
    }

    private JournalRows(Transaction tx, YearMonth month, Consumer<List<Object>> out) {
        this.tx = tx;
        this.month = month;
        this.codes = AccountCodes.of(tx, month);
        this.out = out;
    }

    /** @param byDay whether to give each day's totals in place of its documents */
    static void write(Transaction tx, Period period, boolean byDay, Consumer<List<Object>> out) {
        Booked.months(tx, period).forEach(month -> {
            JournalRows rows = new JournalRows(tx, YearMonth.parse(month), out);
            List<LocalDate> days = Booked.list(
                    tx,
                    new Period(month, month),
                    "SELECT DISTINCT day FROM booked ORDER BY day",
                    row -> LocalDate.ofEpochDay(row.number("day")));
            days.forEach(byDay ? rows::totals : rows::documents);
        });
    }

    private void documents(LocalDate day) {
        try (Cursor row = tx.cursor(ENTRIES, month.toString(), month.toString(), day.toEpochDay())) {
            while (row.next()) {
                write(
                        day,
                        label(row, "").orElse(row.text("change_id")),
                        description(row),
                        row.text("account"),
                        new Money(row.number("amount"), Currency.getInstance(row.text("currency"))),
                        new Subject(
                                row.text("for_month"),
                                row.optionalText("account_id").orElse(""),
                                row.optionalText("tariff").orElse(""),
                                corrects(row)));
            }
        }
    }

    private void totals(LocalDate day) {
        for (LedgerTotals.Total total : LedgerTotals.addUp(tx, month.toString(), day.toEpochDay())) {
            for (long debit : List.of(total.debits(), -total.credits())) {
                Money amount = new Money(debit, Currency.getInstance(total.currency()));
                if (debit != 0)
                    write(day, month + "/" + day, "totals of the day", total.account(), amount, Subject.NONE);
            }
        }
    }

    private void write(
            LocalDate day, String document, String description, String account, Money debit, Subject subject) {
        Money zero = Money.zero(debit.currency());
        out.accept(List.of(
                dateOf(day).toString(),
                document,
                description,
                codes.codeOf(Journal.controlAccount(account)),
                debit.max(zero).toBigDecimal(),
                debit.negate().max(zero).toBigDecimal(),
                debit.currency().getCurrencyCode(),
                account,
                month.toString(),
                day.toString(),
                subject.month,
                subject.account,
                subject.tariff,
                subject.corrects));
    }

    private LocalDate dateOf(LocalDate day) {
        if (day.isBefore(month.atDay(1))) return month.atDay(1);
        return day.isAfter(month.atEndOfMonth()) ? month.atEndOfMonth() : day;
    }

    private String description(Row row) {
        // The audit log's word for posting a customer's statement would mislead an accountant.
        String what =
                row.text("kind").replace("month-closed", "month-end-surplus").replace('-', ' ');
        return row.text("for_month").equals(month.toString()) ? what : what + " for " + row.text("for_month");
    }

    // An adjustment that no one sale brought about corrects the account's bill for a whole month.
    private static String corrects(Row row) {
        return label(row, "corrected_")
                .or(() -> row.optionalText("corrects"))
                .or(() -> row.optionalText("invoice_kind")
                        .filter("adjustment"::equals)
                        .map(kind -> "bill of " + row.text("for_month")))
                .orElse("");
    }

    private static Optional<String> label(Row row, String prefix) {
        return row.optionalText(prefix + "series").map(series -> Invoices.label(series, row.number(prefix + "number")));
    }
}
