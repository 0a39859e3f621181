package org.prepago.server.reports;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.books.Bookkeeper;
import org.prepago.server.books.Journal;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/**
 * Books the changes that an earlier release made, as its reports counted them. Their audit entries can't gain a row, so
 * the bookings are in a working table, which verification works out again.
 */
public final class EarlierBookings {
    private static final int BATCH = 500;
    private static final String SUBJECT = """
            SELECT i.month, i.account_id, m.sale_id FROM invoices i
              LEFT JOIN sale_moves m ON m.change_id = i.change_id WHERE i.change_id = ?
            UNION ALL SELECT month, account_id, NULL FROM statements WHERE change_id = ?
            UNION ALL SELECT s.month, s.account_id, t.sale_id FROM taken_tokens t
              JOIN sales s ON s.change_id = t.sale_id WHERE t.change_id = ?
            UNION ALL SELECT f.month, m.account_id, NULL FROM free_credits f
              JOIN meters m ON m.number = f.meter WHERE f.change_id = ?""";

    private final Database database;
    private final Bookkeeper bookkeeper;

    /** What a change's own rows say of it. Without a month, it counts in that of its day. */
    public record Subject(Optional<String> month, Optional<String> account, Optional<String> corrects) {
        public static Subject of(Transaction tx, String change) {
            return tx.first(
                            SUBJECT,
                            row -> new Subject(
                                    row.optionalText("month"),
                                    row.optionalText("account_id"),
                                    row.optionalText("sale_id")),
                            change,
                            change,
                            change,
                            change)
                    .orElseGet(() -> new Subject(Optional.empty(), holder(tx, change), Optional.empty()));
        }

        private static Optional<String> holder(Transaction tx, String change) {
            return tx
                    .list("SELECT account FROM ledger_entries WHERE change_id = ?", row -> row.text("account"), change)
                    .stream()
                    .flatMap(account -> Journal.holder(account).stream())
                    .findFirst();
        }

        /** The values of {@code kind, day, month, account_id, tariff, corrects}. */
        public List<Optional<?>> booking(Transaction tx, String change, LocalDate day) {
            return List.of(
                    Optional.of(AuditLog.kindOf(tx, change)),
                    Optional.of(day.toEpochDay()),
                    Optional.of(month.orElse(YearMonth.from(day).toString())),
                    account,
                    account.map(id -> Accounts.get(tx, id).firstTariff()),
                    corrects);
        }
    }

    public EarlierBookings(Database database, Bookkeeper bookkeeper) {
        this.database = database;
        this.bookkeeper = bookkeeper;
    }

    /** Completes the rows that the migration began. It resumes if it is interrupted, and servers may run it at once. */
    public void fillIn() {
        while (!Database.await(database.read(EarlierBookings::unfilled)).isEmpty()) {
            Database.await(database.write(tx -> {
                tx.lockInstallation();
                unfilled(tx).forEach(change -> fillIn(tx, change));
                return true;
            }));
        }
    }

    private static List<String> unfilled(Transaction tx) {
        return tx.list(
                "SELECT change_id FROM earlier_bookings WHERE month IS NULL LIMIT ?",
                row -> row.text("change_id"),
                BATCH);
    }

    private void fillIn(Transaction tx, String change) {
        Subject subject = Subject.of(tx, change);
        Optional<Currency> currency = tx.first(
                "SELECT currency FROM ledger_entries WHERE change_id = ?",
                row -> Currency.getInstance(row.text("currency")),
                change);
        LocalDate day =
                LocalDate.ofInstant(AuditLog.timeOf(tx, change), bookkeeper.zone(tx, subject.account(), currency));
        tx.update(
                "UPDATE earlier_bookings SET kind = ?, day = ?, month = ?, account_id = ?, tariff = ?, corrects = ?"
                        + " WHERE change_id = ?",
                Stream.concat(subject.booking(tx, change, day).stream(), Stream.of(Optional.of(change)))
                        .map(value -> value.orElse(null))
                        .toArray());
    }
}
