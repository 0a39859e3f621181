package org.prepago.server.verification;

import java.time.YearMonth;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.books.MonthClosing;
import org.prepago.server.reports.Booked;
import org.prepago.server.reports.Closings;
import org.prepago.server.reports.LedgerTotals;
import org.prepago.server.reports.Period;
import org.prepago.server.store.Transaction;

/**
 * Checks that closed months read as they did. Their reports come only from their bookings, and from rows that the log has
 * shown to be unchanged, so it is enough that they have gained no booking.
 */
final class ClosingCheck {
    private ClosingCheck() {}

    static void run(Transaction tx) {
        checkExtents(tx, period -> true);
        checkTotals(tx, Booked.months(tx, Period.of(Optional.empty(), Optional.empty())));
    }

    /** Reads only the closings that cover one of these months. */
    static void run(Transaction tx, Set<String> months) {
        checkExtents(
                tx,
                period -> months.stream()
                        .anyMatch(
                                month -> month.compareTo(period.first()) >= 0 && month.compareTo(period.last()) <= 0));
        checkTotals(tx, months.stream().sorted());
    }

    private static void checkExtents(Transaction tx, Predicate<Period> wanted) {
        Optional<YearMonth> first = Optional.empty();
        for (MonthClosing closing : MonthClosing.all(tx)) {
            Period period = Period.of(first, Optional.of(closing.month()));
            first = Optional.of(closing.month().plusMonths(1));
            if (!wanted.test(period)) continue;
            Closings.Extent found = Closings.Extent.of(tx, period);
            if (!found.equals(new Closings.Extent(closing.bookings(), closing.days()))) {
                throw new BadRecord(
                        "the months that were closed with {0} had {1} bookings then, and now have {2}, or the same"
                                + " number on other days",
                        closing.month(), closing.bookings(), found.bookings());
            }
        }
    }

    private static void checkTotals(Transaction tx, Stream<String> months) {
        Period notStored = LedgerTotals.notStored(tx);
        months.takeWhile(month -> month.compareTo(notStored.first()) < 0).forEach(month -> {
            if (!LedgerTotals.stored(tx, month).equals(LedgerTotals.addUp(tx, new Period(month, month))))
                throw new BadRecord("the ledger_totals of {0} are not those of its entries", month);
        });
    }
}
