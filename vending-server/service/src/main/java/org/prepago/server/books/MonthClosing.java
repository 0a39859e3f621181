package org.prepago.server.books;

import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * The closing of a month, and with it of every earlier month that was still open.
 *
 * @param bookings how many those months have
 * @param days the sum of those bookings' days
 * @param codes the serial of the account codes that their journal keeps, or 0
 */
public record MonthClosing(YearMonth month, Instant at, String actor, long bookings, long days, long codes) {
    /** Makes closings take turns. */
    public static void lock(Transaction tx) {
        tx.lockTable("month_closings");
    }

    /** Waits for the changes that are being booked, and holds back others, until this transaction ends. */
    public static void lockBooks(Transaction tx) {
        tx.lockTable("bookings");
    }

    public static Optional<MonthClosing> last(Transaction tx) {
        return tx.first("SELECT * FROM month_closings ORDER BY month DESC LIMIT 1", MonthClosing::read);
    }

    /** Waits for a closing that is under way, and holds back the next until this transaction ends. */
    public static void holdBack(Transaction tx) {
        tx.shareTable("bookings");
    }

    /** The last month that is closed, which stays so until this transaction ends. */
    static Optional<YearMonth> lastBeforeBooking(Transaction tx) {
        holdBack(tx);
        return tx.firstSteady(
                "SELECT month FROM month_closings ORDER BY month DESC LIMIT 1",
                row -> YearMonth.parse(row.text("month")));
    }

    /** Empty if the month is open. */
    public static Optional<MonthClosing> covering(Transaction tx, YearMonth month) {
        return tx.first(
                "SELECT * FROM month_closings WHERE month >= ? ORDER BY month LIMIT 1",
                MonthClosing::read,
                month.toString());
    }

    /** Oldest first. */
    public static List<MonthClosing> all(Transaction tx) {
        return tx.list("SELECT * FROM month_closings ORDER BY month", MonthClosing::read);
    }

    /** The caller has locked the books. */
    public void store(Change change) {
        change.add(AuditedTable.MONTH_CLOSINGS
                .row()
                .set("month", month.toString())
                .set("at", at)
                .set("actor", actor)
                .set("bookings", bookings)
                .set("days", days)
                .set("codes", codes));
    }

    private static MonthClosing read(Row row) {
        return new MonthClosing(
                YearMonth.parse(row.text("month")),
                row.instant("at"),
                row.text("actor"),
                row.number("bookings"),
                row.number("days"),
                row.number("codes"));
    }
}
