package org.prepago.server.reports;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** SQL for what was booked in a period. It begins from an index of months, so it reads no other month's rows. */
public final class Booked {
    /**
     * Begins a query whose first two parameters are the period's months. It then has the table {@code booked}, with a row
     * for each change. Join it first, with {@code CROSS JOIN}, which keeps SQLite to that order.
     */
    public static final String WITH = """
            WITH period AS (SELECT CAST(? AS TEXT) AS first_month, CAST(? AS TEXT) AS last_month),
            booked AS NOT MATERIALIZED (
              SELECT change_id, kind, day, month, for_month, account_id, tariff, corrects FROM bookings
              WHERE month BETWEEN (SELECT first_month FROM period) AND (SELECT last_month FROM period)
              UNION ALL SELECT change_id, kind, day, month, month, account_id, tariff, corrects FROM earlier_bookings
              WHERE month BETWEEN (SELECT first_month FROM period) AND (SELECT last_month FROM period))
            """;

    /** The invoices, as {@code i}, each with its booking, as {@code b}. It ends in a condition. */
    static final String INVOICES = " FROM booked b CROSS JOIN invoices i WHERE i.change_id = b.change_id";

    /** The ledger's entries, as {@code e}, likewise. */
    static final String ENTRIES = " FROM booked b CROSS JOIN ledger_entries e WHERE e.change_id = b.change_id";

    private Booked() {}

    /** The month in which a row is booked, for a table whose {@code month} is the month that it bills. */
    static String monthOf(String row) {
        return "COALESCE((SELECT k.month FROM bookings k WHERE k.change_id = " + row + ".change_id), " + row
                + ".month)";
    }

    /** The months that have any booking, in order. Each is one look-up in an index, made when it is wanted. */
    public static Stream<String> months(Transaction tx, Period period) {
        return Stream.iterate(
                        firstMonth(tx, period.first()),
                        month -> month.filter(period::has).isPresent(),
                        month -> firstMonth(
                                tx,
                                YearMonth.parse(month.orElseThrow())
                                        .plusMonths(1)
                                        .toString()))
                .flatMap(Optional::stream);
    }

    private static Optional<String> firstMonth(Transaction tx, String from) {
        return tx.one(
                "SELECT MIN(month) AS month FROM (SELECT MIN(month) AS month FROM bookings WHERE month >= ?"
                        + " UNION ALL SELECT MIN(month) FROM earlier_bookings WHERE month >= ?) AS firsts",
                row -> row.optionalText("month"),
                from,
                from);
    }

    static <T> List<T> list(Transaction tx, Period period, String query, Function<Row, T> reader) {
        return tx.list(WITH + query, reader, period.first(), period.last());
    }
}
