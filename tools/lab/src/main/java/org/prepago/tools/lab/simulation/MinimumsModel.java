package org.prepago.tools.lab.simulation;

import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.prepago.pricing.tariff.Line;

/** What one account has been billed for its months with no sale, and what those months owe. */
final class MinimumsModel {
    private final String account;
    private final YearMonth opened;
    private final ToLongFunction<YearMonth> owedBy;

    /** By each standing sale and each debt, the month before which it collected the minimums. */
    private final Map<String, YearMonth> collections = new HashMap<>();

    private Optional<YearMonth> closedIn = Optional.empty();
    private long billed;
    private boolean givenBack;

    /** @param owedBy a month's minimum under the tariff in force for it, or zero if it has energy */
    MinimumsModel(String account, YearMonth opened, ToLongFunction<YearMonth> owedBy) {
        this.account = account;
        this.opened = opened;
        this.owedBy = owedBy;
    }

    /** A sale or a debt must charge all that the months which have ended leave unpaid. Gives that amount. */
    long collect(BookedInvoice invoice, YearMonth present) {
        long unpaid = unpaidBefore(present);
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                charged(invoice) == unpaid,
                "change %s charged %d for the idle months of account %s, whose postpaid bills leave %d",
                invoice.change(),
                charged(invoice),
                account,
                unpaid);
        collections.put(invoice.change(), invoice.isSale() ? invoice.month() : present);
        return unpaid;
    }

    void add(BookedInvoice invoice) {
        billed += charged(invoice);
        givenBack |= invoice.isAdjustment() && charged(invoice) < 0;
    }

    void reversed(String sale) {
        collections.remove(sale);
    }

    void close(YearMonth month) {
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                unpaidBefore(month) == 0,
                "account %s closed with %d of minimums unbilled",
                account,
                unpaidBefore(month));
        closedIn = Optional.of(month);
    }

    void reopen() {
        closedIn = Optional.empty();
    }

    /** For the end of a transaction. Tells whether it gave anything back. */
    boolean checkGivenBack() {
        if (!givenBack) return false;
        givenBack = false;
        requireBilled(billed == dueOfCollected());
        return true;
    }

    /** For the end of a re-pricing, which must give back whatever is no longer due. */
    void checkNoneInExcess() {
        requireBilled(billed <= dueOfCollected());
    }

    private void requireBilled(boolean holds) {
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                holds,
                "a re-pricing left account %s billed %d for idle months, whose postpaid bills come to %d",
                account,
                billed,
                dueOfCollected());
    }

    private long dueOfCollected() {
        return dueBefore(Stream.concat(collections.values().stream(), closedIn.stream())
                .max(Comparator.naturalOrder())
                .orElse(opened));
    }

    private long unpaidBefore(YearMonth month) {
        return Math.max(0, dueBefore(month) - billed);
    }

    private long dueBefore(YearMonth end) {
        return Stream.iterate(opened, end::isAfter, month -> month.plusMonths(1))
                .mapToLong(owedBy)
                .sum();
    }

    private static long charged(BookedInvoice invoice) {
        return invoice.lines().getOrDefault(Line.MINIMUM_ARREARS, 0L);
    }
}
