package org.prepago.server.reports;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.NewRow;
import org.prepago.server.books.Journal;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Database;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** What each month posted to each ledger account. A closed month's totals are stored, some time after its closing. */
public final class LedgerTotals {
    private final Database database;
    private final ChangeRecorder recorder;

    /** In minor units, with the customers' own accounts taken together. */
    public record Total(String month, String currency, String account, long debits, long credits) {
        Total plus(Total other) {
            return new Total(
                    month,
                    currency,
                    account,
                    Math.addExact(debits, other.debits),
                    Math.addExact(credits, other.credits));
        }

        private static Total read(Row row) {
            return new Total(
                    row.text("month"),
                    row.text("currency"),
                    Journal.controlAccount(row.text("account")),
                    row.number("debits"),
                    row.number("credits"));
        }

        private NewRow row() {
            return AuditedTable.LEDGER_TOTALS
                    .row()
                    .set("month", month)
                    .set("account", account)
                    .set("currency", currency)
                    .set("debits", debits)
                    .set("credits", credits);
        }
    }

    public LedgerTotals(Database database, ChangeRecorder recorder) {
        this.database = database;
        this.recorder = recorder;
    }

    /** Stores the totals of the closed months that have none, oldest first. No sale waits for the adding up. */
    public void storeClosedMonths() {
        for (String month : Database.await(database.read(LedgerTotals::due))) {
            List<Total> totals = Database.await(database.scan(tx -> addUp(tx, new Period(month, month))));
            Database.await(recorder.write("ledger-totalled", AuditLog.SERVER, change -> {
                change.tx().lockInstallation();
                // Another server may have done it meanwhile.
                if (notStored(change.tx()).has(month))
                    change.addAll(totals.stream().map(Total::row).toList());
                return true;
            }));
        }
    }

    private static List<String> due(Transaction tx) {
        Period open = Period.open(tx);
        return Booked.months(tx, notStored(tx))
                .takeWhile(month -> !open.has(month))
                .toList();
    }

    /** The months after the last whose totals are stored. */
    public static Period notStored(Transaction tx) {
        return Period.of(
                tx.first(
                        "SELECT month FROM ledger_totals ORDER BY month DESC LIMIT 1",
                        row -> YearMonth.parse(row.text("month")).plusMonths(1)),
                Optional.empty());
    }

    /** Gives every total of a month and of those before it. */
    static void forEachUpTo(Transaction tx, YearMonth last, Consumer<Total> reader) {
        try (Cursor row = tx.cursor("SELECT * FROM ledger_totals WHERE month <= ?", last.toString())) {
            while (row.next()) reader.accept(Total.read(row));
        }
        Booked.months(tx, new Period(notStored(tx).first(), last.toString()))
                .forEach(month -> addUp(tx, new Period(month, month)).forEach(reader));
    }

    public static List<Total> stored(Transaction tx, String month) {
        return tx.list("SELECT * FROM ledger_totals WHERE month = ? ORDER BY change_id, line", Total::read, month);
    }

    /** From the entries themselves. */
    public static List<Total> addUp(Transaction tx, Period period) {
        return addUp(tx, "", period.first(), period.last());
    }

    /** Of what was made on one day. */
    static List<Total> addUp(Transaction tx, String month, long day) {
        return addUp(tx, " AND b.day = ?", month, month, day);
    }

    private static List<Total> addUp(Transaction tx, String condition, Object... values) {
        Map<String, Total> totals = new TreeMap<>();
        try (Cursor row = tx.cursor(
                Booked.WITH + "SELECT b.month, e.currency, e.account,"
                        + " SUM(CASE WHEN e.amount > 0 THEN e.amount ELSE 0 END) AS debits,"
                        + " SUM(CASE WHEN e.amount < 0 THEN -e.amount ELSE 0 END) AS credits"
                        + Booked.ENTRIES + condition + " GROUP BY 1, 2, 3",
                values)) {
            while (row.next()) {
                Total total = Total.read(row);
                totals.merge(total.month + total.currency + total.account, total, Total::plus);
            }
        }
        return List.copyOf(totals.values());
    }
}
