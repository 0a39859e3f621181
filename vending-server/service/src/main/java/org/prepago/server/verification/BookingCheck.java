package org.prepago.server.verification;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedRow;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.reports.EarlierBookings;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** Checks the bookings that were worked out for an earlier release's changes. */
final class BookingCheck {
    private static final Set<AuditedTable> NEED_BOOKING =
            EnumSet.of(AuditedTable.LEDGER_ENTRIES, AuditedTable.INVOICES, AuditedTable.FREE_CREDITS);
    private static final List<String> COLUMNS = List.of("kind", "day", "month", "account_id", "tariff", "corrects");
    private static final String EARLIER = "SELECT b.*, (s.at + s.utc_offset) / 86400 AS sold_on, s.month AS sold_in,"
            + " a.id AS sold_to, a.tariff AS sold_under FROM earlier_bookings b"
            + " LEFT JOIN sales s ON s.change_id = b.change_id LEFT JOIN accounts a ON a.id = s.account_id WHERE {b.change_id}";

    private BookingCheck() {}

    /** A change that moves money and has no booking of its own must be one of the earlier ones. */
    static void add(Tally tally, String change, List<AuditedRow> rows) {
        boolean needed = false;
        for (AuditedRow row : rows) {
            if (row.table() == AuditedTable.BOOKINGS) return;
            needed |= NEED_BOOKING.contains(row.table());
        }
        if (needed) tally.add(Total.EARLIER_BOOKING, 1, change);
    }

    static void subtract(Transaction tx, Tally tally, ChangeRange range) {
        try (Cursor row = range.cursor(tx, EARLIER)) {
            while (row.next()) {
                String change = String.valueOf(row.value("change_id"));
                tally.add(Total.EARLIER_BOOKING, -1, change);
                if (!isRight(tx, change, row)) throw Total.EARLIER_BOOKING.differs(List.of(change));
            }
        }
    }

    private static boolean isRight(Transaction tx, String change, Row row) {
        List<Optional<?>> stored = COLUMNS.stream()
                .<Optional<?>>map(column -> Optional.ofNullable(row.value(column)))
                .toList();
        if (row.value("sold_to") != null) {
            return stored.equals(List.of(
                    Optional.of("sale"),
                    row.optionalNumber("sold_on"),
                    row.optionalText("sold_in"),
                    row.optionalText("sold_to"),
                    row.optionalText("sold_under"),
                    Optional.empty()));
        }
        // No server has started on this database yet.
        if (stored.stream().allMatch(Optional::isEmpty)) return true;
        if (tx.number("SELECT COUNT(*) AS n FROM audit_entries WHERE id = ?", change) == 0) return false;
        // The zone is in a tariff's file, which may not be at hand, so the day of any zone will do.
        Instant at = AuditLog.timeOf(tx, change);
        EarlierBookings.Subject subject = EarlierBookings.Subject.of(tx, change);
        return Stream.of(ZoneOffset.UTC, ZoneOffset.MIN, ZoneOffset.MAX)
                .anyMatch(zone -> stored.equals(subject.booking(tx, change, LocalDate.ofInstant(at, zone))));
    }
}
